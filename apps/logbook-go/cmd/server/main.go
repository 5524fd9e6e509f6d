// Command server serves the API at HOST and PORT until it is told to stop.
package main

import (
	"cmp"
	"errors"
	"flag"
	"log/slog"
	"os"
	"strconv"
	"time"

	"logbook/api"
	"logbook/internal/handlers"
	"logbook/internal/logbook"
	"logbook/internal/service"
)

func main() {
	dev := flag.Bool("dev", false, "check each response against the description")
	flag.Parse()
	slog.SetDefault(slog.New(slog.NewJSONHandler(os.Stdout, nil)))
	if err := run(*dev); err != nil {
		slog.Error("the server failed", "error", err)
		os.Exit(1)
	}
}

func run(dev bool) error {
	capacity, err := strconv.Atoi(cmp.Or(os.Getenv("MAX_ENTRIES"), "100000"))
	if err != nil || capacity < 0 {
		return errors.New("MAX_ENTRIES must be a whole number")
	}
	book, err := logbook.Open(os.Getenv("DATABASE"), capacity)
	if err != nil {
		return err
	}
	defer book.Close()

	handler := api.NewServer(handlers.New(book), api.Options{
		Authenticators:    handlers.Authenticators(),
		NotFound:          service.Routes(),
		Limits:            api.RequestLimits{UploadBytes: 64 << 20},
		Timeout:           30 * time.Second,
		ValidateResponses: dev,
	})
	return service.Run(cmp.Or(os.Getenv("HOST"), "127.0.0.1"), handler)
}
