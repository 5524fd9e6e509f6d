package problem

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
)

// Limits bound a request. A field that is zero has its default.
type Limits struct {
	// BodyBytes bounds a JSON, text or form body, one line or event,
	// and a multipart body's text parts. The default is 8 MiB.
	BodyBytes int64
	// UploadBytes bounds a multipart or raw body. The default is 1 GiB.
	UploadBytes int64
	// MemoryBytes bounds the files that a request keeps in memory, past which
	// they go to the temporary folder. The default is 32 MiB.
	MemoryBytes int64
	// Parts bounds a multipart body's parts, and the keys of a form or a query. The default is 1,000.
	Parts int
	// Elements bounds an XML body's elements and attributes. The default is 250,000.
	Elements int
	// Nesting bounds the levels of objects and arrays. The default is 128.
	Nesting int
	// Errors bounds the faults that a refusal lists. The default is 20.
	Errors int
}

// WithDefaults fills in the limits that are zero.
func (l Limits) WithDefaults() Limits {
	return Limits{
		BodyBytes:   cmp.Or(l.BodyBytes, 8<<20),
		UploadBytes: cmp.Or(l.UploadBytes, 1<<30),
		MemoryBytes: cmp.Or(l.MemoryBytes, 32<<20),
		Parts:       cmp.Or(l.Parts, 1000),
		Elements:    cmp.Or(l.Elements, 250_000),
		Nesting:     cmp.Or(l.Nesting, 128),
		Errors:      max(1, cmp.Or(l.Errors, 20)),
	}
}

// LimitExceeded refuses a request that passes a limit. The name is one of bodyBytes,
// uploadBytes, parts, elements and nesting.
func LimitExceeded[N int | int64](name string, limit N) *Error {
	status := http.StatusBadRequest
	if strings.HasSuffix(name, "Bytes") {
		status = http.StatusRequestEntityTooLarge
	}
	return New(status, "The request passes the limit "+name+", which is "+strconv.FormatInt(int64(limit), 10)+".")
}
