package sample

import (
	"genruntime/plan"
	"genruntime/server"
)

// Mock answers for unwritten handlers with sample data, and lets in any credential whose
// authenticator is unwritten. The zero value is ready for one server.
type Mock struct {
	// IsReceiver is whether the server receives webhooks.
	IsReceiver bool

	samples *Samples
}

// Attach implements server.Mock.
func (m *Mock) Attach(api *plan.API) { m.samples = New(api, m.IsReceiver) }

// Respond implements server.Mock.
func (m *Mock) Respond(op *plan.Operation, accept string) (server.Reply, error) {
	return m.samples.Response(op, Status(op), accept)
}

// Principal implements server.Mock. It leaves the principal to the server.
func (*Mock) Principal(string) any { return nil }

// ReplacesAuthenticators implements server.Mock. Written authenticators still decide.
func (*Mock) ReplacesAuthenticators() bool { return false }

// Visited implements server.Mock.
func (*Mock) Visited(*plan.Operation, bool, error) {}
