package logbook

import (
	"cmp"
	"context"

	"logbook/api"
)

// position is an entry's place in the order of entries.
type position struct {
	time int64 // In milliseconds since 1970.
	id   string
}

type row struct {
	position
	folded string // The message in lower case, to search in.
	entry  api.Entry
}

type search struct {
	from     int64
	before   position     // Only rows that come strictly before this.
	severity api.Severity // Empty for any.
	text     string       // In lower case.
	limit    int
}

type store interface {
	// add stores all of the rows or none, and gives the entries that were new.
	add(ctx context.Context, rows []row) ([]api.Entry, error)
	get(ctx context.Context, id string) (*api.Entry, error)
	// search gives the newest first.
	search(ctx context.Context, wanted search) ([]api.Entry, error)
	close() error
}

func positionOf(entry api.Entry) position {
	return position{entry.Timestamp.UnixMilli(), entry.ID}
}

func (p position) compare(other position) int {
	return cmp.Or(cmp.Compare(p.time, other.time), cmp.Compare(p.id, other.id))
}
