package client

import (
	"compress/gzip"
	"io"
	"net/http"
	"strings"
)

// unzip undoes gzip as package http does, which leaves it alone if the request has its own Accept-Encoding.
func unzip(response *http.Response) {
	if !strings.EqualFold(response.Header.Get("Content-Encoding"), "gzip") {
		return
	}
	response.Header.Del("Content-Encoding")
	response.Header.Del("Content-Length")
	response.Body, response.ContentLength, response.Uncompressed = &zipped{ReadCloser: response.Body}, -1, true
}

// zipped reads nothing before it is read from. An empty body stays empty.
type zipped struct {
	io.ReadCloser
	plain *gzip.Reader
	err   error
}

func (z *zipped) Read(into []byte) (int, error) {
	if z.plain == nil && z.err == nil {
		z.plain, z.err = gzip.NewReader(z.ReadCloser)
	}
	if z.err != nil {
		return 0, z.err
	}
	return z.plain.Read(into)
}
