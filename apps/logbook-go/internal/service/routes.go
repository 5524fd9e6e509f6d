package service

import (
	"io"
	"net/http"

	"logbook/api/openapi"
)

// Routes serves the requests that match no path of the description. They ask for no credential.
func Routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /health", constant(http.StatusOK, "application/json", `{"status":"ok"}`))
	mux.Handle("GET /openapi.json", openapi.Handler())
	notFound := constant(http.StatusNotFound, "application/problem+json",
		`{"type":"about:blank","title":"Not Found","status":404,"detail":"There is no operation at this path.","errors":[]}`)

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, pattern := mux.Handler(r); pattern == "" {
			notFound.ServeHTTP(w, r)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

func constant(status int, contentType, body string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		w.WriteHeader(status)
		io.WriteString(w, body)
	})
}
