package decode

import (
	"errors"
	"slices"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

// Setup is what bears on an operation's parameters from outside of them.
type Setup struct {
	// Schemes are those that the operation takes. No free-form object gets their API keys.
	Schemes []plan.Scheme
	// OwnQueryKeys are read by the server itself, as the mock's are.
	OwnQueryKeys []string
	// RefusesUnknownQuery makes a fault of each key of the query that nothing owns.
	RefusesUnknownQuery bool
}

func (s Setup) apiKeysIn(location plan.Location) (names []string) {
	for _, scheme := range s.Schemes {
		if scheme.Type == "apiKey" && scheme.In == location {
			names = append(names, scheme.Name)
		}
	}
	return names
}

// Parameters decodes and checks the parameters of one operation.
type Parameters struct {
	inspector *Inspector
	steps     []parameterStep
	// queryKeys is nil where unknown keys are ignored.
	queryKeys *owners
}

type parameterStep struct {
	in         plan.Location
	pointer    string
	schema     *schema.Schema
	isRequired bool
	read       parameterReader
	check      schema.Check
	fallback   value.Value
}

// NewParameters prepares to read these parameters.
func NewParameters(parameters []*plan.Parameter, in *Inspector, setup Setup) *Parameters {
	c := in.Converter
	claims := map[plan.Location][]claim{}
	for _, p := range parameters {
		claims[p.In] = append(claims[p.In], c.claimOf(p))
	}
	queryKeys := c.ownersOf(claims[plan.InQuery], append(setup.apiKeysIn(plan.InQuery), setup.OwnQueryKeys...))
	cookieKeys := c.ownersOf(claims[plan.InCookie], setup.apiKeysIn(plan.InCookie))

	all := &Parameters{inspector: in}
	if setup.RefusesUnknownQuery && claims[plan.InQuerystring] == nil {
		all.queryKeys = queryKeys
	}
	for _, p := range parameters {
		s := orAny(p.Schema)
		step := parameterStep{
			in:         p.In,
			pointer:    value.PointerTo("", p.Name),
			schema:     s,
			isRequired: p.Required,
			check:      in.Validator.CheckOf(s),
			fallback:   c.Graph.DefaultOf(s),
		}
		switch p.In {
		case plan.InPath:
			step.read = c.pathReader(p)
		case plan.InQuery:
			step.read = c.queryReader(p, queryKeys)
		case plan.InQuerystring:
			step.read, step.pointer = c.querystringReader(p), ""
		case plan.InCookie:
			step.read = c.cookieReader(p, cookieKeys)
		default:
			step.read = c.headerReader(p)
		}
		all.steps = append(all.steps, step)
	}
	return all
}

// Read fills values, which has a place for each parameter in their order. One that was not sent
// has its default, or else is absent. The error is a [*problem.Error] that lists all faults.
func (p *Parameters) Read(source *Source, values []value.Value) error {
	var issues []problem.Issue
	in := p.inspector
	for i := range p.steps {
		step := &p.steps[i]
		v, err := step.read(source)
		switch {
		case err != nil:
			fault, ok := errors.AsType[*Malformed](err)
			if !ok {
				return err
			}
			issues = append(issues, problem.Issue{In: step.in, Pointer: step.pointer + fault.Pointer, Message: fault.Message})
			continue
		case v.IsAbsent() && step.isRequired:
			issues = append(issues, problem.Issue{In: step.in, Pointer: step.pointer, Message: "is required"})
			continue
		case v.IsAbsent():
			v = step.fallback
		case !step.check(v):
			issues = in.Collect(issues, step.in, step.pointer, step.schema, v)
			continue
		}
		if values[i], err = in.Shape(step.schema, v, step.in, step.pointer, true); err != nil {
			return err
		}
	}
	if p.queryKeys != nil {
		query, err := source.Query(in.Limits)
		if err != nil {
			return err
		}
		issues = append(issues, p.unknownKeys(query)...)
	}
	if len(issues) > 0 {
		return problem.Invalid(issues[:min(len(issues), in.Limits.Errors)]...)
	}
	return nil
}

func (p *Parameters) unknownKeys(query *Pairs) (issues []problem.Issue) {
	for key := range query.All() {
		if _, isOwned := p.queryKeys.of(key); !isOwned && !slices.Contains(p.queryKeys.reserved, key) {
			issues = append(issues, problem.Issue{In: plan.InQuery, Pointer: value.PointerTo("", key), Message: "is not a known key"})
		}
	}
	return issues
}
