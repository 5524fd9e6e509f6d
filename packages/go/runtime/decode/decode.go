// Package decode reads the text of parameters, headers and forms as the values
// that their schemas declare, and checks them. Text that is not of its declared
// type is passed on as it is, so that the validator refuses it in the usual words.
//
// All that is prepared here is safe for concurrent use. A [Source] and [Pairs]
// belong to one request.
package decode

import (
	"errors"

	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

const (
	inBody    = "body"
	tooCostly = "takes too long to match against its schema"
)

// Inspector has the tools that reading any request needs. A server makes one.
type Inspector struct {
	Limits    problem.Limits
	Validator *schema.Validator
	Converter *Converter

	withDefaults, withoutDefaults *schema.Shaper
}

// NewInspector makes an Inspector. Limits that are zero have their defaults.
func NewInspector(validator *schema.Validator, limits problem.Limits) *Inspector {
	converter := NewConverter(validator, limits)
	return &Inspector{
		Limits:          converter.Limits,
		Validator:       validator,
		Converter:       converter,
		withDefaults:    schema.NewShaper(validator, true),
		withoutDefaults: schema.NewShaper(validator, false),
	}
}

func (in *Inspector) shaper(defaults bool) *schema.Shaper {
	if defaults {
		return in.withDefaults
	}
	return in.withoutDefaults
}

// Shape gives a valid value as its handler gets it. The location and the pointer are for a refusal.
func (in *Inspector) Shape(s *schema.Schema, v value.Value, location, pointer string, defaults bool) (value.Value, error) {
	if kind := v.Kind(); kind != value.KindObject && kind != value.KindArray {
		return v, nil
	}
	shaped, err := in.shaper(defaults).Shape(s, v)
	if err != nil {
		return value.Value{}, problem.Invalid(problem.Issue{In: location, Pointer: pointer, Message: tooCostly})
	}
	return shaped, nil
}

// Collect appends an invalid value's faults to issues, up to the limit.
func (in *Inspector) Collect(issues []problem.Issue, location, pointer string, s *schema.Schema, v value.Value) []problem.Issue {
	before := len(issues)
	if before >= in.Limits.Errors {
		return issues
	}
	for fault := range in.Validator.Explain(s, v, pointer) {
		issues = append(issues, problem.Issue{In: location, Pointer: fault.Pointer, Message: fault.Message})
		if len(issues) >= in.Limits.Errors {
			break
		}
	}
	// A pattern that gave up may get through at the second try, with what it has learnt.
	if len(issues) == before {
		issues = append(issues, problem.Issue{In: location, Pointer: pointer, Message: tooCostly})
	}
	return issues
}

// BodyChecker makes a function that refuses an invalid body, or an invalid item of one
// at pointer, and shapes a valid one for its handler. A nil schema allows any value.
func (in *Inspector) BodyChecker(s *schema.Schema, defaults bool) func(v value.Value, pointer string) (value.Value, error) {
	s = orAny(s)
	check, changes := in.Validator.CheckOf(s), in.shaper(defaults).Changes(s)
	return func(v value.Value, pointer string) (value.Value, error) {
		if !check(v) {
			return value.Value{}, problem.Invalid(in.Collect(nil, inBody, pointer, s, v)...)
		}
		if !changes {
			return v, nil
		}
		return in.Shape(s, v, inBody, pointer, defaults)
	}
}

// AsBodyError turns malformed text at pointer in a body into a refusal, and leaves other errors as they are.
func AsBodyError(err error, pointer string) error {
	if fault, ok := errors.AsType[*Malformed](err); ok {
		return problem.Invalid(problem.Issue{In: inBody, Pointer: pointer + fault.Pointer, Message: fault.Message})
	}
	return err
}

func orAny(s *schema.Schema) *schema.Schema {
	if s == nil {
		return schema.Any
	}
	return s
}
