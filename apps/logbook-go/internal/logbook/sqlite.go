//go:build sqlite

package logbook

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	_ "modernc.org/sqlite"

	"logbook/api"
)

// Logbook's other servers have the same tables, so each opens the files of the others.
const (
	version = 1
	tables  = `
		CREATE TABLE IF NOT EXISTS entries (
			id TEXT PRIMARY KEY,
			time INTEGER NOT NULL,
			severity TEXT NOT NULL,
			folded TEXT NOT NULL,
			json TEXT NOT NULL
		) STRICT;
		CREATE INDEX IF NOT EXISTS entries_by_time ON entries (time, id);`
)

// sqliteStore has a batch on the disk by the time that add returns.
type sqliteStore struct {
	db *sql.DB
}

func openSQLite(path string) (store, error) {
	db, err := sql.Open("sqlite", path+"?_txlock=immediate&_pragma=busy_timeout(5000)&_pragma=synchronous(FULL)")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	if err := prepare(db); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return sqliteStore{db}, nil
}

func prepare(db *sql.DB) error {
	var found int
	if err := db.QueryRow("PRAGMA user_version").Scan(&found); err != nil {
		return err
	}
	if found > version {
		return errors.New("it was written by a newer Logbook")
	}
	_, err := db.Exec(fmt.Sprintf("PRAGMA journal_mode = WAL; %s PRAGMA user_version = %d;", tables, version))
	return err
}

func (s sqliteStore) add(ctx context.Context, rows []row) ([]api.Entry, error) {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer tx.Rollback()
	var added []api.Entry
	for _, row := range rows {
		text, err := json.Marshal(row.entry)
		if err != nil {
			return nil, err
		}
		result, err := tx.ExecContext(ctx, "INSERT INTO entries VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
			row.id, row.time, string(row.entry.Severity), row.folded, string(text))
		if err != nil {
			return nil, err
		}
		changed, err := result.RowsAffected()
		if err != nil {
			return nil, err
		}
		if changed > 0 {
			added = append(added, row.entry)
		}
	}
	return added, tx.Commit()
}

func (s sqliteStore) get(ctx context.Context, id string) (*api.Entry, error) {
	found, err := s.query(ctx, "SELECT json FROM entries WHERE id = ?", id)
	if len(found) == 0 {
		return nil, err
	}
	return &found[0], err
}

func (s sqliteStore) search(ctx context.Context, wanted search) ([]api.Entry, error) {
	return s.query(ctx, `
		SELECT json FROM entries
		WHERE time >= ? AND (time, id) < (?, ?) AND ? IN ('', severity) AND instr(folded, ?) > 0
		ORDER BY time DESC, id DESC LIMIT ?`,
		wanted.from, wanted.before.time, wanted.before.id, string(wanted.severity), wanted.text, wanted.limit)
}

func (s sqliteStore) query(ctx context.Context, query string, args ...any) ([]api.Entry, error) {
	rows, err := s.db.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var found []api.Entry
	for rows.Next() {
		var text string
		if err := rows.Scan(&text); err != nil {
			return nil, err
		}
		entry, err := storedEntry(text)
		if err != nil {
			return nil, err
		}
		found = append(found, entry)
	}
	return found, rows.Err()
}

// storedEntry also reads what the other servers keep as it was sent: a time in lower case, or with a leap second.
func storedEntry(text string) (api.Entry, error) {
	var stored struct {
		ID, Timestamp, Message string
		Severity               api.Severity
		Attributes             map[string]any
	}
	if err := decode(text, &stored); err != nil {
		return api.Entry{}, err
	}
	entry := api.Entry{ID: stored.ID, Severity: stored.Severity, Message: stored.Message, Attributes: stored.Attributes}
	timestamp := strings.Replace(strings.ToUpper(stored.Timestamp), ":60", ":59", 1)
	err := entry.Timestamp.UnmarshalText([]byte(timestamp))
	return entry, err
}

func (s sqliteStore) close() error {
	return s.db.Close()
}
