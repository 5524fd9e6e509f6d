// Package logbook keeps log entries and searches them. It knows nothing of HTTP.
package logbook

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"logbook/api"
)

const uploadBatch = 1000

// Logbook is safe for concurrent use.
type Logbook struct {
	store store
	feed  feed
}

// InMemory keeps the last capacity entries to arrive.
func InMemory(capacity int) *Logbook {
	return &Logbook{store: newMemoryStore(capacity)}
}

// Open keeps entries in the SQLite file database. Without one, it keeps the last capacity in memory.
func Open(database string, capacity int) (*Logbook, error) {
	if database == "" {
		return InMemory(capacity), nil
	}
	store, err := openSQLite(database)
	if err != nil {
		return nil, fmt.Errorf("opening %s: %w", database, err)
	}
	return &Logbook{store: store}, nil
}

// Close releases the database.
func (l *Logbook) Close() error {
	return l.store.close()
}

// Add stores the entries whose ids are new, and passes them on to followers.
func (l *Logbook) Add(ctx context.Context, entries []api.Entry) (api.Receipt, error) {
	rows := make([]row, len(entries))
	for i, entry := range entries {
		entry.ID = strings.ToLower(entry.ID)
		rows[i] = row{positionOf(entry), strings.ToLower(entry.Message), entry}
	}
	added, err := l.store.add(ctx, rows)
	if err != nil {
		return api.Receipt{}, err
	}
	l.feed.publish(added)
	return api.Receipt{Stored: int64(len(added)), Duplicates: int64(len(entries) - len(added))}, nil
}

// Get returns nil if there is no entry with this id.
func (l *Logbook) Get(ctx context.Context, id string) (*api.Entry, error) {
	return l.store.get(ctx, strings.ToLower(id))
}

// Follow gives what is stored from now on, until ctx is done.
func (l *Logbook) Follow(ctx context.Context) iter.Seq2[api.Entry, error] {
	return l.feed.follow(ctx)
}

// List returns a page of the entries that match, the newest first.
func (l *Logbook) List(ctx context.Context, filter api.ListEntriesRequest) (api.Page, error) {
	limit := int(filter.Limit)
	wanted := search{from: math.MinInt64, before: position{time: math.MaxInt64}, limit: limit + 1}
	if filter.From != nil {
		wanted.from = filter.From.UnixMilli()
	}
	if filter.To != nil {
		wanted.before.time = filter.To.UnixMilli()
	}
	if filter.Severity != nil {
		wanted.severity = *filter.Severity
	}
	if filter.Text != nil {
		wanted.text = strings.ToLower(*filter.Text)
	}
	if filter.Cursor != nil {
		digits, id, _ := strings.Cut(*filter.Cursor, "_")
		time, err := strconv.ParseInt(digits, 10, 64)
		if err != nil {
			return api.Page{}, err
		}
		if time < wanted.before.time {
			wanted.before = position{time, id}
		}
	}

	found, err := l.store.search(ctx, wanted)
	if err != nil || len(found) <= limit {
		return api.Page{Entries: found}, err
	}
	last := positionOf(found[limit-1])
	return api.Page{Entries: found[:limit], Next: new(fmt.Sprintf("%d_%s", last.time, last.id))}, nil
}

// Upload stores each line of a file that is an entry, and counts the others.
func (l *Logbook) Upload(ctx context.Context, file io.Reader) (api.UploadReceipt, error) {
	var receipt api.UploadReceipt
	text, err := io.ReadAll(file)
	if err != nil {
		return receipt, err
	}
	var batch []api.Entry
	flush := func() error {
		added, err := l.Add(ctx, batch)
		receipt.Stored += added.Stored
		receipt.Duplicates += added.Duplicates
		batch = batch[:0]
		return err
	}
	for line, place := range linesOf(string(text)) {
		if entry, ok := entryOf(line, place); ok {
			batch = append(batch, entry)
		} else {
			receipt.Skipped++
		}
		if len(batch) == uploadBatch {
			if err := flush(); err != nil {
				return receipt, err
			}
		}
	}
	err = flush()
	return receipt, err
}
