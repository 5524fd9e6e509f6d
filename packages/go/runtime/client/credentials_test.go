package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
)

var keys = Credentials{"header": Token("secret-h"), "query": Token("secret q"), "cookie": Token("secret;c")}

func credentialsIn(r seen) string {
	return strings.Join([]string{r.target, r.Get("X-Key"), r.Get("Cookie"), r.Get("Authorization"), r.Get("Referer")}, "|")
}

func TestCredentials(t *testing.T) {
	scoped := func(_ context.Context, r CredentialRequest) (string, error) {
		return r.Operation + "." + r.Scopes[0], nil
	}
	for _, test := range []struct {
		operation   string
		credentials Credentials
		want        string
	}{
		{"get", keys, "/boats||||"},
		{"secure", nil, "/boats||||"},
		{"secure", keys, "/boats?key=secret%20q|secret-h|session=secret%3Bc||"},
		{"secure", Credentials{"header": Token("h"), "basic": Login("Zoë", "a:b")}, "/boats|||Basic Wm/DqzphOmI=|"},
		{"secure", Credentials{"header": Token("h"), "query": Token(""), "cookie": Token("c"), "oauth": scoped}, "/boats|||Bearer secure.read|"},
		{"secure", Credentials{"oauth": Token("secret\n")}, "secure: the credential oauth: the header Authorization has an invalid character"},
		{"secure", Credentials{"basic": Login("a:b", "")}, "secure: the credential basic: a username can't hold a colon"},
	} {
		p := serve(t, ark)
		_, err := ask(t.Context(), p.connect(t, Config{Credentials: test.credentials}), test.operation, withBoat{})
		got := fmt.Sprint(err)
		if err == nil {
			got = credentialsIn(p.seen()[0])
		}
		if got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestCredentialsStayAtTheirOrigin(t *testing.T) {
	for kept, credentials := range map[string]Credentials{"secret-h": keys, "Bearer t": {"oauth": Token("t")}} {
		other := serve(t, reply(302, "", "Location", "/last"), ark)
		own := serve(t, reply(302, "", "Location", "/moved"), reply(302, "", "Location", other.URL+"/far?a=1"))
		if _, err := ask(t.Context(), own.connect(t, Config{Credentials: credentials}), "secure", withBoat{}); err != nil {
			t.Fatal(err)
		}
		if got := credentialsIn(own.seen()[1]); !strings.Contains(got, kept) {
			t.Errorf("its own origin got %s", got)
		}
		if got := credentialsIn(other.seen()[0]) + credentialsIn(other.seen()[1]); got != "/far?a=1||||/last||||" {
			t.Errorf("the other got %s", got)
		}
	}
	other := serve(t, ark)
	own := serve(t, reply(302, "", "Location", other.URL+"/?key=secret%20q&a=1"))
	if ask(t.Context(), own.connect(t, Config{Credentials: keys}), "secure", withBoat{}); other.seen()[0].target != "/?a=1" {
		t.Errorf("the other got %s", other.seen()[0].target)
	}
}

type tellingTransport struct{}

func (tellingTransport) RoundTrip(r *http.Request) (*http.Response, error) {
	return nil, fmt.Errorf("no way to %s with %s", r.URL, r.Header)
}

func TestErrorsShowNoCredential(t *testing.T) {
	for _, test := range []struct {
		answer http.HandlerFunc
		client *http.Client
	}{
		{cut, nil},
		{reply(302, "", "Location", "http://[?key=secret%20q"), nil},
		{reply(401, `{"detail":"secret-h is unknown"}`, "Content-Type", "application/problem+json"), nil},
		{ark, &http.Client{Transport: tellingTransport{}}},
	} {
		c := serve(t, test.answer).connect(t, Config{Credentials: keys, HTTPClient: test.client})
		_, err := ask(t.Context(), c, "secure", withBoat{})
		if err == nil {
			t.Fatal("the call succeeded")
		}
		for ; err != nil; err = errors.Unwrap(err) {
			if text := fmt.Sprintf("%+v", err); strings.Contains(text, "secret") {
				t.Error(text)
			}
		}
	}
}
