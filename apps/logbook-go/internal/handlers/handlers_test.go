package handlers_test

import (
	"net/http"

	"logbook/api"
	"logbook/internal/handlers"
	"logbook/internal/logbook"
)

// start builds the API for one test.
func start(options api.Options) http.Handler {
	return api.NewServer(handlers.New(logbook.InMemory(100)), options)
}
