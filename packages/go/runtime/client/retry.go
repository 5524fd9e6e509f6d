package client

import (
	"cmp"
	"context"
	"io"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"time"
)

// Retry sends a request again after a network failure or a passing refusal, if that can do no harm:
// its method is idempotent, it has an Idempotency-Key, or its operation is listed.
// A body that can be read only once is never sent again. A field that is zero has its default.
type Retry struct {
	// Attempts is how often a request is sent at most. The default is 3.
	Attempts int
	// Delay is the longest first wait. Each next one doubles it. The default is 250 ms.
	Delay time.Duration
	// MaxDelay is the longest wait. An answer whose Retry-After asks for more is final. The default is 30 s.
	MaxDelay time.Duration
	// Statuses are those that pass. The default is 408, 429, 502, 503 and 504.
	Statuses []int
	// Operations names those that are safe to repeat although their method is not, such as createPet.
	Operations []string
}

var (
	idempotentMethods = []string{"GET", "HEAD", "OPTIONS", "PUT", "DELETE", "QUERY"}
	passingStatuses   = []int{408, 429, 502, 503, 504}
)

func (x *exchange) sendWithRetries() error {
	for attempt := 1; ; attempt++ {
		err := x.send()
		if _, isBroken := err.(*NetworkError); x.Retry == nil || err != nil && !isBroken || !x.isRepeatable() {
			return err
		}
		wait, ok := x.Retry.waitAfter(attempt, x.response, time.Now())
		// An answer in hand is worth more than a timeout.
		if !ok || !x.deadline.IsZero() && time.Until(x.deadline) < wait {
			return err
		}
		if x.response != nil {
			// A short body is read to its end, so that its connection can be used again.
			if length := x.response.ContentLength; length > 0 && length <= 4096 {
				_, _ = io.Copy(io.Discard, x.response.Body)
			}
			x.response.Body.Close()
		}
		if err := pause(x.ctx, wait); err != nil {
			return x.explain(err)
		}
	}
}

func (k *call) isRepeatable() bool {
	const key = "Idempotency-Key"
	// A key that all calls share tells none of them apart, so the client's own header does not count.
	isSafe := slices.Contains(idempotentMethods, k.op.Method) || slices.Contains(k.Retry.Operations, k.op.Name) ||
		k.head.Header.Get(key) != "" || k.Header.Get(key) != ""
	return isSafe && k.body.isRepeatable()
}

// waitAfter gives the time until the next attempt, or false if there is to be none.
// The response is nil after a network failure.
func (r *Retry) waitAfter(attempt int, response *http.Response, now time.Time) (time.Duration, bool) {
	longest, statuses := cmp.Or(r.MaxDelay, 30*time.Second), r.Statuses
	if statuses == nil {
		statuses = passingStatuses
	}
	if attempt >= cmp.Or(r.Attempts, 3) || response != nil && !slices.Contains(statuses, response.StatusCode) {
		return 0, false
	}
	if response != nil {
		if asked, ok := retryAfter(response.Header.Get("Retry-After"), now); ok {
			return asked, asked <= longest
		}
	}
	backOff := min(math.Ldexp(float64(cmp.Or(r.Delay, 250*time.Millisecond)), attempt-1), float64(longest))
	// The chance in it keeps clients that failed together from coming back together.
	return time.Duration(backOff * (0.5 + rand.Float64()/2)), true
}

func retryAfter(text string, now time.Time) (time.Duration, bool) {
	// Past its range, ParseUint gives its largest number beside the error.
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil || seconds > 0 {
		return time.Duration(seconds) * time.Second, true
	}
	date, err := http.ParseTime(text)
	return max(0, date.Sub(now)), err == nil
}

func pause(ctx context.Context, wait time.Duration) error {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
	return ctx.Err()
}
