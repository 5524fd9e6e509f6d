package server

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/problem"
)

const invalidCredentials = "The credentials are not valid."

// attempt is how one demand has fared. It is remembered, since alternatives may share it.
type attempt struct {
	demand    plan.Demand
	verdict   verdict
	principal any
}

// authenticate tries the operation's alternatives in order, and gives the callers of the first that holds.
func (x *exchange) authenticate(ctx context.Context) ([]caller, error) {
	security := x.route.endpoint.op.Security
	attempts := make([]attempt, 0, 4)
	var failures verdict
	isOptional := false

	for _, demands := range security {
		var verdicts verdict
		var callers []caller
		for _, demand := range demands {
			i := slices.IndexFunc(attempts, func(a attempt) bool {
				return a.demand.Scheme == demand.Scheme && slices.Equal(a.demand.Scopes, demand.Scopes)
			})
			if i < 0 {
				principal, v, err := x.try(ctx, demand)
				if err != nil {
					return nil, err
				}
				i, attempts = len(attempts), append(attempts, attempt{demand, v, principal})
			}
			if verdicts |= attempts[i].verdict; verdicts == accepted {
				callers = append(callers, caller{demand.Scheme, attempts[i].principal})
			}
		}
		switch {
		case len(demands) == 0:
			isOptional = true
		case verdicts == accepted:
			return callers, nil
		case verdicts&(absent|refused) == 0:
			failures |= lacksScope
		default:
			failures |= verdicts & refused
		}
	}

	switch {
	case failures&lacksScope != 0:
		refusal := problem.New(http.StatusForbidden, "The token lacks a scope that this operation needs.")
		refusal.Header = http.Header{"Www-Authenticate": {`Bearer error="insufficient_scope"`}}
		return nil, refusal
	case failures&refused != 0:
		return nil, x.challenge(invalidCredentials)
	case isOptional:
		return nil, nil
	}
	return nil, x.challenge("This operation needs credentials.")
}

func (x *exchange) challenge(detail string) error {
	var challenges []string
	for _, demand := range slices.Concat(x.route.endpoint.op.Security...) {
		if one := challengeOf(x.server.api.Schemes[demand.Scheme]); one != "" && !slices.Contains(challenges, one) {
			challenges = append(challenges, one)
		}
	}
	refusal := &problem.Error{Status: http.StatusUnauthorized, Detail: detail, Cause: ErrUnauthenticated}
	if len(challenges) > 0 {
		refusal.Header = http.Header{"Www-Authenticate": {strings.Join(challenges, ", ")}}
	}
	return refusal
}

// try judges one demand. A scheme that was never described, or has no authenticator, lets no request in.
func (x *exchange) try(ctx context.Context, demand plan.Demand) (principal any, _ verdict, err error) {
	scheme, isDescribed := x.server.api.Schemes[demand.Scheme]
	if !isDescribed {
		return nil, absent, nil
	}
	judge, mock := x.server.authenticators[demand.Scheme], x.server.options.Mock
	if mock != nil && mock.ReplacesAuthenticators() {
		judge = nil
	}
	c, v, err := x.credentialFor(scheme)
	// A mock speaks plain HTTP, where no one could show a certificate.
	if v != accepted && (mock == nil || judge != nil || scheme.Type != "mutualTLS") {
		return nil, v, err
	}

	var granted []string
	if err = problem.ErrNotImplemented; judge != nil {
		if len(demand.Scopes) > 0 {
			ctx = context.WithValue(ctx, scopesKey{}, demand.Scopes)
		}
		principal, granted, err = judge(ctx, c)
	}
	switch isUnwritten := errors.Is(err, problem.ErrNotImplemented); {
	case isUnwritten && mock != nil:
		return mock.Principal(demand.Scheme), accepted, nil
	case isUnwritten || errors.Is(err, ErrUnauthenticated) || err == nil && isNobody(principal):
		return nil, refused, nil
	case err != nil:
		return nil, refused, err
	}
	if scheme.Type == "oauth2" && slices.ContainsFunc(demand.Scopes, func(scope string) bool { return !slices.Contains(granted, scope) }) {
		return nil, lacksScope, nil
	}
	return principal, accepted, nil
}
