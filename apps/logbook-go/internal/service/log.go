package service

import (
	"log/slog"
	"net/http"
	"time"
)

// logRequests writes a line as each request ends. It leaves out the query and the headers, which
// may hold credentials.
func logRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		began, status := time.Now(), http.StatusOK
		defer func() {
			if r.URL.Path == "/health" && status == http.StatusOK {
				return
			}
			slog.LogAttrs(r.Context(), slog.LevelInfo, "request",
				slog.String("method", r.Method),
				slog.String("path", r.URL.Path),
				slog.String("route", r.Pattern),
				slog.Int("status", status),
				slog.Float64("ms", float64(time.Since(began).Microseconds())/1000),
			)
		}()
		next.ServeHTTP(&watcher{ResponseWriter: w, onStart: func(sent int) { status = sent }}, r)
	})
}

// watcher calls onStart with the status as a response begins.
type watcher struct {
	http.ResponseWriter
	onStart func(status int)
	started bool
}

func (w *watcher) WriteHeader(status int) {
	if !w.started && status >= http.StatusOK {
		w.started = true
		w.onStart(status)
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *watcher) Write(data []byte) (int, error) {
	if !w.started {
		w.WriteHeader(http.StatusOK)
	}
	return w.ResponseWriter.Write(data)
}

// Unwrap lets [http.ResponseController] flush and set deadlines.
func (w *watcher) Unwrap() http.ResponseWriter {
	return w.ResponseWriter
}
