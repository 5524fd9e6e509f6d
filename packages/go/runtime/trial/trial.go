// Package trial tests an operation against its description, in process: it sends a sample request,
// and two that must be refused.
package trial

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"testing"

	"genruntime/plan"
	"genruntime/sample"
	"genruntime/server"
)

// An App is what is under test.
type App struct {
	// Start makes its handler, with a Mock for the server's options.
	Start func(server.Mock) http.Handler
	// IsReceiver is whether it receives webhooks.
	IsReceiver bool
}

// Operation runs the subtests of the operation with this name.
func Operation(t *testing.T, app App, name string, overrides ...Override) {
	t.Helper()
	r, err := try(t.Context(), app, name, overrides)
	if err != nil {
		t.Fatal(err)
	}
	t.Run("valid", func(t *testing.T) {
		t.Helper()
		switch {
		case r.isUnwritten:
			t.Skipf("To do: %s is not written, and answers 501.", name)
		case r.obstacle != nil:
			t.Skipf("%s was not tried: %v", name, r.obstacle)
		case r.fault != nil:
			t.Errorf("%s does not answer as described: %v", name, r.fault)
		}
	})
	for _, refusal := range r.refusals {
		t.Run(refusal.name, func(t *testing.T) {
			t.Helper()
			if refusal.got != refusal.want {
				t.Errorf("%s answers an %s request with %d, want %d", name, refusal.name, refusal.got, refusal.want)
			}
		})
	}
}

// A report tells how an operation has answered a valid request, and the wrong ones.
type report struct {
	isUnwritten bool
	// obstacle is why the sample could not reach the handler.
	obstacle error
	// fault is how the answer breaks the description.
	fault    error
	refusals []refusal
}

type refusal struct {
	name      string
	got, want int
}

// A trial is that of one operation on one handler.
type trial struct {
	*standIn
	handler http.Handler
	op      *plan.Operation
	samples *sample.Samples
	changes changes
}

// try gives an error if the test itself is wrong.
func try(ctx context.Context, app App, name string, overrides []Override) (report, error) {
	t := trial{standIn: &standIn{}}
	for _, override := range overrides {
		override(&t.changes)
	}
	t.principal = t.changes.principal
	t.handler = app.Start(t.standIn)
	if t.api == nil {
		return report{}, errors.New("the handler under test was not made with the options that it was given")
	}
	if t.op = t.api.Operation(name); t.op == nil || t.op.Path == "" {
		return report{}, fmt.Errorf("the API has no operation called %s", name)
	}
	t.samples = sample.New(t.api, app.IsReceiver)

	// A file can be read only once, so each request is made anew.
	var drafts [3]draft
	var nearMiss error
	for i := range drafts {
		drafts[i].Request, nearMiss = t.samples.Request(t.op)
		if err := t.changes.apply(t.op, &drafts[i].Request); err != nil {
			return report{}, err
		}
	}
	valid, invalid, anonymous := drafts[0], drafts[1], drafts[2]

	var r report
	answer, err := t.send(ctx, valid)
	switch {
	case err != nil:
		return report{obstacle: fmt.Errorf("the sample can't be sent: %w", err)}, nil
	case answer.status == http.StatusNotImplemented:
		r.isUnwritten = true
	case answer.err != nil:
		r.fault = answer.err
	case !answer.called:
		refused := fmt.Errorf("the sample was refused with %d before the handler ran: %s", answer.status, answer.start)
		r.obstacle = errors.Join(refused, nearMiss)
	case t.op.ResponseFor(answer.status) == nil:
		r.fault = fmt.Errorf("the status %d is not declared: %s", answer.status, answer.start)
	}

	expect := func(name string, d draft, status int) {
		if answer, err := t.send(ctx, d); err == nil {
			r.refusals = append(r.refusals, refusal{name, answer.status, status})
		}
	}
	if answer.called && t.spoil(&invalid) {
		expect("invalid", invalid, http.StatusBadRequest)
	}
	if anonymous.isAnonymous = t.needsCredential(); anonymous.isAnonymous {
		expect("anonymous", anonymous, http.StatusUnauthorized)
	}
	return r, nil
}
