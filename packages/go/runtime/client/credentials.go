package client

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"genruntime/encode"
	"genruntime/plan"
)

// Credential gives a key, a token, or for Basic a "username:password". It is asked before each
// request, also by several goroutines at once. If it gives "", the next alternative is tried.
type Credential func(ctx context.Context, request CredentialRequest) (string, error)

// CredentialRequest tells what a credential is wanted for.
type CredentialRequest struct {
	Operation string
	Scopes    []string
}

// Credentials has a credential for each scheme, by its name in the plan.
type Credentials map[string]Credential

// Token makes a credential of a key or a token that does not change.
func Token(token string) Credential {
	return func(context.Context, CredentialRequest) (string, error) { return token, nil }
}

// Login makes a credential for Basic authentication.
func Login(username, password string) Credential {
	if strings.Contains(username, ":") {
		return func(context.Context, CredentialRequest) (string, error) {
			return "", errors.New("a username can't hold a colon")
		}
	}
	return Token(username + ":" + password)
}

// placed holds the credentials of one request, each as it travels.
type placed struct {
	header         http.Header
	query, cookies []string
}

// chooseCredentials finds the first alternative for which every credential is at hand.
func (x *exchange) chooseCredentials() (placed, error) {
	for _, demands := range x.op.Security {
		// The HTTP client sends a certificate.
		demands = slices.DeleteFunc(slices.Clone(demands), func(demand plan.Demand) bool {
			return x.api.Schemes[demand.Scheme].Type == "mutualTLS"
		})
		if len(demands) == 0 || slices.ContainsFunc(demands, func(demand plan.Demand) bool { return x.Credentials[demand.Scheme] == nil }) {
			continue
		}
		if all, ok, err := x.gather(demands); ok || err != nil {
			return all, err
		}
	}
	return placed{}, nil
}

func (x *exchange) gather(demands []plan.Demand) (all placed, ok bool, err error) {
	all.header = http.Header{}
	for _, demand := range demands {
		secret, err := x.Credentials[demand.Scheme](x.ctx, CredentialRequest{x.op.Name, slices.Clone(demand.Scopes)})
		if err == nil && secret == "" {
			return all, false, nil
		}
		if err == nil {
			err = x.place(&all, x.api.Schemes[demand.Scheme], secret)
		}
		if err != nil {
			return all, false, fmt.Errorf("the credential %s: %w", demand.Scheme, err)
		}
	}
	return all, true, nil
}

func (k *call) place(into *placed, scheme plan.Scheme, secret string) error {
	k.remember(secret)
	name, text := "Authorization", "Bearer "+secret
	switch {
	case scheme.In == plan.InQuery:
		into.query = append(into.query, encode.Component(scheme.Name)+"="+k.remember(encode.Component(secret)))
		return nil
	case scheme.In == plan.InCookie:
		// A cookie goes back as it was set, unless that would end it early.
		if strings.ContainsFunc(secret, func(r rune) bool { return r <= ' ' || r > '~' || r == ';' || r == '"' }) {
			secret = k.remember(encode.Component(secret))
		}
		into.cookies = append(into.cookies, encode.CookieName(scheme.Name)+"="+secret)
		return nil
	case scheme.In == plan.InHeader:
		name, text = scheme.Name, secret
	case scheme.Scheme == "basic":
		_, password, _ := strings.Cut(secret, ":")
		k.remember(password)
		text = "Basic " + k.remember(base64.StdEncoding.EncodeToString([]byte(secret)))
	case scheme.Scheme != "":
		text = strings.ToUpper(scheme.Scheme[:1]) + scheme.Scheme[1:] + " " + secret
	}
	text, err := encode.CheckedHeader(name, text)
	into.header.Set(name, text)
	return err
}

func (k *call) remember(secret string) string {
	if !slices.Contains(k.secrets, secret) {
		k.secrets = append(k.secrets, secret)
	}
	return secret
}

// withhold takes the credentials off a redirect that has left the origin. By itself, package http
// would pass an API key on to any host, and Authorization to a subdomain or to another port.
func (p placed) withhold(next *http.Request, via []*http.Request) {
	// It has the query of the request before.
	if via[0].Header["Referer"] == nil {
		next.Header.Del("Referer")
	}
	isElsewhere := func(r *http.Request) bool {
		return r.URL.Scheme != via[0].URL.Scheme || !strings.EqualFold(r.URL.Host, via[0].URL.Host)
	}
	if !isElsewhere(next) && !slices.ContainsFunc(via, isElsewhere) {
		return
	}
	next.Header.Del("Authorization")
	next.Header.Del("Cookie")
	for name := range p.header {
		next.Header.Del(name)
	}
	// Many servers repeat the query in the address that they redirect to.
	pairs := strings.Split(next.URL.RawQuery, "&")
	next.URL.RawQuery = strings.Join(slices.DeleteFunc(pairs, func(pair string) bool { return slices.Contains(p.query, pair) }), "&")
}
