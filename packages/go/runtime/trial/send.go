package trial

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"time"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/server"
)

const (
	// A response that has begun is left after this long, since a stream may never end.
	patience = 500 * time.Millisecond
	// This many bytes of a response are quoted in a message.
	quotedBytes = 1000
)

// An answer is what became of a request.
type answer struct {
	status int
	// start is that of the body.
	start []byte
	// called is whether the request reached the operation's handler.
	called bool
	// err is what the server has logged.
	err error
}

// standIn lets in every credential, leaves unwritten handlers as they are, and notes how an exchange ends.
type standIn struct {
	api       *plan.API
	principal any

	mutex   sync.Mutex
	current *recorder
}

func (s *standIn) Attach(api *plan.API)       { s.api = api }
func (s *standIn) Principal(string) any       { return s.principal }
func (*standIn) ReplacesAuthenticators() bool { return true }

func (*standIn) Respond(*plan.Operation, string) (server.Reply, error) {
	return server.Reply{}, problem.ErrNotImplemented
}

func (s *standIn) Visited(op *plan.Operation, called bool, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if w := s.current; w != nil && w.op == op {
		w.note(func(a *answer) { a.called, a.err = called, err })
	}
}

func (t *trial) send(ctx context.Context, d draft) (answer, error) {
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	r, err := t.request(ctx, d)
	if err != nil {
		return answer{}, err
	}
	w := &recorder{ctx: ctx, op: t.op, header: http.Header{}, begun: make(chan struct{})}
	t.mutex.Lock()
	t.current = w
	t.mutex.Unlock()

	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer w.finish()
		t.handler.ServeHTTP(w, r)
	}()
	<-w.begun
	select {
	case <-ended:
	case <-time.After(patience):
		// Only a handler's own answer takes this long.
		w.note(func(a *answer) { a.called = true })
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.answer, nil
}

// A recorder is an http.ResponseWriter that, unlike httptest's, can be left while it is written to.
type recorder struct {
	ctx    context.Context
	op     *plan.Operation
	header http.Header
	begun  chan struct{}

	mutex  sync.Mutex
	answer answer
}

func (w *recorder) note(change func(*answer)) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	change(&w.answer)
}

func (w *recorder) Header() http.Header { return w.header }
func (w *recorder) Flush()              { w.WriteHeader(http.StatusOK) }

func (w *recorder) WriteHeader(status int) {
	w.note(func(a *answer) {
		if a.status == 0 && status >= http.StatusOK {
			a.status = status
			close(w.begun)
		}
	})
}

func (w *recorder) Write(chunk []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	w.WriteHeader(http.StatusOK)
	w.note(func(a *answer) { a.start = append(a.start, chunk[:min(len(chunk), quotedBytes-len(a.start))]...) })
	return len(chunk), nil
}

// finish must be deferred. A server panics to cut a response short, and middleware may by mistake.
func (w *recorder) finish() {
	if cause := recover(); cause != nil {
		w.note(func(a *answer) {
			if a.err == nil {
				a.err = fmt.Errorf("panic: %v", cause)
			}
		})
		w.WriteHeader(http.StatusInternalServerError)
	}
	w.WriteHeader(http.StatusOK)
}
