package handlers

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"os"

	"logbook/api"
)

// Authenticators returns a check for each security scheme.
func Authenticators() api.Authenticators {
	return api.Authenticators{
		APIKey: authenticateAPIKey,
	}
}

// authenticateAPIKey checks the key in the header X-Api-Key.
func authenticateAPIKey(ctx context.Context, key string) (api.Principal, error) {
	expected := os.Getenv("API_KEY")
	// While there is no key to compare with, nobody gets in.
	if expected == "" {
		return api.Principal{}, api.ErrNotImplemented
	}
	// Digests have one length, so the time tells nothing of the key's.
	given, wanted := sha256.Sum256([]byte(key)), sha256.Sum256([]byte(expected))
	if subtle.ConstantTimeCompare(given[:], wanted[:]) != 1 {
		return api.Principal{}, api.ErrUnauthenticated
	}
	return api.Principal{Subject: "apiKey"}, nil
}
