// Package handlers implements the API's operations and security schemes.
package handlers

import (
	"logbook/api"
	"logbook/internal/logbook"
)

// New returns a handler for each group of operations.
func New(book *logbook.Logbook) api.Handlers {
	return api.Handlers{
		Entries: &Entries{book},
	}
}
