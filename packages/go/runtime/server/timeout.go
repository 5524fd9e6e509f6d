package server

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"time"

	"genruntime/problem"
)

// inTime refuses with 503 when work takes longer than the Timeout, and then cancels its context.
// What work still gives after that goes to abandon. The context has no deadline, since a stream that
// was returned in time may use it for as long as it runs.
func inTime[T any](x *exchange, work func(context.Context) (T, error), abandon func(T)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	if x.cancel != nil {
		// The authenticators are done by the time of the handler.
		x.cancel(nil)
	}
	// Work that is late must not touch the header that is being sent.
	header := x.w.Header().Clone()
	ctx, cancel := context.WithCancelCause(context.WithValue(x, headerKey{}, header))
	x.cancel = cancel
	done, late := make(chan outcome), make(chan struct{})
	go func() {
		// Work that ends its goroutine must not pass for a success.
		o := outcome{err: errors.New("the goroutine has exited")}
		defer func() {
			select {
			case done <- o:
			case <-late:
				if abandon != nil {
					var ignored error
					defer catch(&ignored)
					abandon(o.value)
				}
			}
		}()
		defer catch(&o.err)
		o.value, o.err = work(ctx)
	}()

	timeout := x.server.options.Timeout
	timer := time.NewTimer(timeout)
	defer timer.Stop()
	select {
	case o := <-done:
		clear(x.w.Header())
		maps.Copy(x.w.Header(), header)
		return o.value, o.err
	case <-timer.C:
		close(late)
		refusal := problem.New(http.StatusServiceUnavailable,
			fmt.Sprintf("The request passes the limit timeout, which is %d ms.", timeout.Milliseconds()))
		refusal.Cause = context.DeadlineExceeded
		cancel(refusal)
		var none T
		return none, refusal
	}
}
