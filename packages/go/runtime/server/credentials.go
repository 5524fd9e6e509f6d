package server

import (
	"crypto/tls"
	"encoding/base64"
	"net/http"
	"strings"
	"unicode/utf8"

	"genruntime/decode"
	"genruntime/plan"
)

// credential is what a request has for one scheme.
type credential struct {
	// secret is a key, a token or a password.
	secret   string
	username string
	tls      *tls.ConnectionState
}

// verdict is how a scheme has fared. The values are bits, so that they can be gathered.
type verdict uint8

const (
	accepted verdict = 1 << iota
	absent
	refused
	lacksScope
)

// credentialFor finds a scheme's credential. One that is empty, garbled or given twice is refused.
func (x *exchange) credentialFor(scheme plan.Scheme) (credential, verdict, error) {
	switch {
	case scheme.Type == "mutualTLS":
		if x.r.TLS == nil || len(x.r.TLS.PeerCertificates) == 0 {
			return credential{}, absent, nil
		}
		return credential{tls: x.r.TLS}, accepted, nil
	case scheme.Type != "apiKey":
		header, _ := x.source.HeaderText("Authorization")
		c, v := authorization(header, wordOf(scheme))
		return c, v, nil
	}

	var key string
	switch scheme.In {
	case plan.InQuery:
		query, err := x.source.Query(x.server.inspector.Limits)
		if err != nil || !query.Has(scheme.Name) {
			return credential{}, absent, err
		}
		if sent := query.Get(scheme.Name); len(sent) == 1 {
			if key, err = decode.FormEscaped.Unescape(sent[0].Text()); err != nil {
				key = ""
			}
		}
	case plan.InCookie:
		sent := x.source.Cookies().Get(scheme.Name)
		if len(sent) == 0 {
			return credential{}, absent, nil
		}
		var err error
		// A session cookie may hold a percent sign that escapes nothing.
		if key, err = decode.Percent.Unescape(sent[0].Text()); err != nil {
			key = sent[0].Text()
		}
	default:
		var isSent bool
		if key, isSent = x.source.HeaderText(http.CanonicalHeaderKey(scheme.Name)); !isSent {
			return credential{}, absent, nil
		}
	}
	if key == "" {
		return credential{}, refused, nil
	}
	return credential{secret: key}, accepted, nil
}

// wordOf gives the word with which a scheme's Authorization header begins.
func wordOf(scheme plan.Scheme) string {
	if scheme.Type == "http" {
		return scheme.Scheme
	}
	return "bearer"
}

func authorization(header, word string) (credential, verdict) {
	sent, token, _ := strings.Cut(header, " ")
	if header == "" || !strings.EqualFold(sent, word) {
		return credential{}, absent
	}
	if token = strings.TrimSpace(token); token == "" {
		return credential{}, refused
	}
	if word != "basic" {
		return credential{secret: token}, accepted
	}
	login, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(token, "="))
	username, password, ok := strings.Cut(loginText(login), ":")
	if err != nil || !ok || username+password == "" {
		return credential{}, refused
	}
	return credential{secret: password, username: username}, accepted
}

// loginText also reads Latin-1, which Swagger UI and Python's requests send whatever the challenge says.
func loginText(login []byte) string {
	if utf8.Valid(login) {
		return string(login)
	}
	var text strings.Builder
	for _, b := range login {
		text.WriteRune(rune(b))
	}
	return text.String()
}

// challengeOf gives what tells a client how to authenticate, or nothing for a scheme without such a thing.
func challengeOf(scheme plan.Scheme) string {
	word := wordOf(scheme)
	switch {
	case scheme.Type != "http" && scheme.Type != "oauth2" || word == "":
		return ""
	case word == "basic":
		return `Basic realm="api", charset="UTF-8"`
	}
	return strings.ToUpper(word[:1]) + word[1:]
}
