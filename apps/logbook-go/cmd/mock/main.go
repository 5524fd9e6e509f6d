// Command mock serves the API at PORT, with sample data.
package main

import (
	"log/slog"
	"os"

	"logbook/api"
	"logbook/api/mock"
	"logbook/internal/handlers"
	"logbook/internal/service"
)

func main() {
	handler := mock.New(api.Handlers{}, api.Options{
		Authenticators: handlers.Authenticators(),
		NotFound:       service.Routes(),
	})
	// An unwritten authenticator accepts any credential here, so the mock listens on this machine only.
	if err := service.Run("127.0.0.1", handler); err != nil {
		slog.Error("the mock failed", "error", err)
		os.Exit(1)
	}
}
