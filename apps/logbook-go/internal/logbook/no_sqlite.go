//go:build !sqlite

package logbook

import "errors"

// The driver takes longer to compile than all the rest, so it is only built on request.
func openSQLite(string) (store, error) {
	return nil, errors.New("a database needs a build with -tags sqlite")
}
