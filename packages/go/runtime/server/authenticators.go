package server

import (
	"context"
	"crypto/tls"
	"reflect"
)

// authenticator judges a credential. It gives the principal, and for OAuth 2 the token's scopes.
type authenticator func(context.Context, credential) (principal any, granted []string, err error)

// Secret gives an API key's or a token's scheme its authenticator. A nil one lets no request in.
func Secret[P any](s *Server, scheme string, judge func(context.Context, string) (P, error)) {
	if judge != nil {
		s.authenticators[scheme] = func(ctx context.Context, c credential) (any, []string, error) {
			principal, err := judge(ctx, c.secret)
			return principal, nil, err
		}
	}
}

// Login is Secret for HTTP Basic, whose authenticator takes a name and a password.
func Login[P any](s *Server, scheme string, judge func(context.Context, string, string) (P, error)) {
	if judge != nil {
		s.authenticators[scheme] = func(ctx context.Context, c credential) (any, []string, error) {
			principal, err := judge(ctx, c.username, c.secret)
			return principal, nil, err
		}
	}
}

// Grant is Secret for OAuth 2 and OpenID Connect, whose authenticator also gives the token's scopes.
func Grant[P any](s *Server, scheme string, judge func(context.Context, string) (P, []string, error)) {
	if judge != nil {
		s.authenticators[scheme] = func(ctx context.Context, c credential) (any, []string, error) {
			return judge(ctx, c.secret)
		}
	}
}

// Certificate is Secret for mutual TLS. The authenticator is called only if the client has sent a certificate.
func Certificate[P any](s *Server, scheme string, judge func(context.Context, *tls.ConnectionState) (P, error)) {
	if judge != nil {
		s.authenticators[scheme] = func(ctx context.Context, c credential) (any, []string, error) {
			principal, err := judge(ctx, c.tls)
			return principal, nil, err
		}
	}
}

// caller is the principal that one scheme has found.
type caller struct {
	scheme    string
	principal any
}

// setPrincipal fills a field, which is the principal's type or a pointer to that, if its scheme has a caller.
func setPrincipal(field reflect.Value, scheme string, callers []caller) {
	for _, c := range callers {
		if c.scheme != scheme {
			continue
		}
		principal := reflect.ValueOf(c.principal)
		for !principal.IsValid() || !principal.Type().AssignableTo(field.Type()) {
			if field.Kind() != reflect.Pointer {
				standIn(field)
				return
			}
			field.Set(reflect.New(field.Type().Elem()))
			field = field.Elem()
		}
		field.Set(principal)
	}
}

// standIn makes a principal for a mock that has none of the right type.
func standIn(field reflect.Value) {
	if field.Kind() == reflect.Struct {
		subject, ok := field.Type().FieldByName("Subject")
		if !ok || len(subject.Index) > 1 {
			return
		}
		field = field.Field(subject.Index[0])
	}
	if field.Kind() == reflect.String {
		field.SetString("mock")
	}
}

// isNobody reports whether an authenticator has returned nil, which must let no one in.
func isNobody(principal any) bool {
	v := reflect.ValueOf(principal)
	return !v.IsValid() || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Map) && v.IsNil()
}
