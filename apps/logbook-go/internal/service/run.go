// Package service runs the API as a process, with its logs, health check and graceful stop.
package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
)

// grace is how long requests may take to finish once the server is told to stop.
const grace = 30 * time.Second

// Run serves handler at host and PORT. On SIGINT or SIGTERM it stops listening, ends event streams,
// and returns when the other requests have finished.
func Run(host string, handler http.Handler) error {
	stopping, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	listener, err := net.Listen("tcp", net.JoinHostPort(host, cmp.Or(os.Getenv("PORT"), "3000")))
	if err != nil {
		return err
	}
	// There is no WriteTimeout, as it would cut downloads and event streams.
	server := &http.Server{
		Handler:           endStreams(stopping, logRequests(handler)),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	fmt.Printf("Listening on http://%s\n", listener.Addr())

	select {
	case err := <-failed:
		return err
	case <-stopping.Done():
	}
	stop() // A second signal now ends the process at once.
	ctx, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	if err := server.Shutdown(ctx); err != nil {
		return errors.Join(err, server.Close())
	}
	return nil
}

// endStreams cancels the request of each event stream when stopping is done. Such a response never
// ends by itself, and its client connects again.
func endStreams(stopping context.Context, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithCancel(r.Context())
		defer cancel()
		next.ServeHTTP(&watcher{ResponseWriter: w, onStart: func(int) {
			if strings.HasPrefix(w.Header().Get("Content-Type"), "text/event-stream") {
				release := context.AfterFunc(stopping, cancel)
				context.AfterFunc(ctx, func() { release() })
			}
		}}, r.WithContext(ctx))
	})
}
