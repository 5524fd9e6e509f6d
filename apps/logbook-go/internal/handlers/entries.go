package handlers

import (
	"context"
	"net/http"

	"logbook/api"
	"logbook/internal/logbook"
)

// Entries implements the operations of [api.EntriesHandler].
type Entries struct {
	book *logbook.Logbook
}

var _ api.EntriesHandler = (*Entries)(nil)

// ListEntries handles GET /entries.
func (h *Entries) ListEntries(ctx context.Context, req api.ListEntriesRequest) (api.ListEntriesResponse, error) {
	page, err := h.book.List(ctx, req)
	return api.ListEntriesOK{Body: page}, err
}

// AddEntries handles POST /entries.
func (h *Entries) AddEntries(ctx context.Context, req api.AddEntriesRequest) (api.AddEntriesResponse, error) {
	receipt, err := h.book.Add(ctx, req.Body)
	return api.AddEntriesOK{Body: receipt}, err
}

// GetEntry handles GET /entries/{id}.
func (h *Entries) GetEntry(ctx context.Context, req api.GetEntryRequest) (api.GetEntryResponse, error) {
	entry, err := h.book.Get(ctx, req.ID)
	if err != nil {
		return nil, err
	}
	if entry == nil {
		return nil, &api.HTTPError{Status: http.StatusNotFound, Detail: "There is no entry with this id."}
	}
	return api.GetEntryOK{Body: *entry}, nil
}

// FollowEntries handles GET /entries/live.
func (h *Entries) FollowEntries(ctx context.Context, req api.FollowEntriesRequest) (api.FollowEntriesResponse, error) {
	return api.FollowEntriesOK{Body: h.book.Follow(ctx)}, nil
}

// UploadLog handles POST /uploads.
func (h *Entries) UploadLog(ctx context.Context, req api.UploadLogRequest) (api.UploadLogResponse, error) {
	receipt, err := h.book.Upload(ctx, req.Body.File.Content)
	return api.UploadLogOK{Body: receipt}, err
}
