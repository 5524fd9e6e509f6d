package server

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

// wrapped hides all but Unwrap, as the writers of middleware do.
type wrapped struct{ http.ResponseWriter }

func (w wrapped) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// listen serves behind middleware that wraps the writer and swallows every panic.
func listen(t *testing.T, s *Server) *httptest.Server {
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() { _ = recover() }()
		s.ServeHTTP(wrapped{w}, r)
	}))
	t.Cleanup(listener.Close)
	return listener
}

func TestAStreamIsFlushedAndThenCut(t *testing.T) {
	s, log := testServer(Options{Timeout: time.Minute}, nil)
	proceed := make(chan struct{})
	Handle(s, "watch", func(ctx context.Context, _ struct{}) (watchOK, error) {
		return watchOK{Lines: func(yield func(int, error) bool) {
			yield(1, ctx.Err())
			<-proceed
			yield(0, errors.New("the disk is gone"))
		}}, nil
	})
	listener := listen(t, s)
	response, err := http.Get(listener.URL + "/v1/watch")
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(response.Body)
	first, _ := lines.ReadString('\n')
	close(proceed)
	_, err = io.ReadAll(lines)
	listener.Close()
	if first != "1\n" || err == nil || !strings.Contains(log.String(), "the disk is gone") {
		t.Errorf("got %q and %v, and logged %q", first, err, log)
	}
}

func TestAWaitingDownloadEndsWhenItsClientLeaves(t *testing.T) {
	s, log := testServer(Options{}, nil)
	reader, writer := io.Pipe()
	Handle(s, "watch", func(context.Context, struct{}) (watchOK, error) { return watchOK{Image: reader}, nil })
	listener := listen(t, s)
	response, err := http.Get(listener.URL + "/v1/watch")
	if err != nil {
		t.Fatal(err)
	}
	response.Body.Close()
	listener.Close()
	if _, err := writer.Write([]byte("x")); err != io.ErrClosedPipe || log.Len() > 0 {
		t.Errorf("got %v, and logged %q", err, log)
	}
}

func TestARefusalDoesNotWaitForTheBody(t *testing.T) {
	s, _ := testServer(Options{}, echo)
	connection, err := net.Dial("tcp", listen(t, s).Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer connection.Close()
	connection.SetDeadline(time.Now().Add(time.Minute))
	replies := bufio.NewReader(connection)
	// The second request shows that a small body has not cost the connection.
	for _, size := range []string{"2", "900000000"} {
		io.WriteString(connection, "PUT /v1/notes/x HTTP/1.1\r\nHost: test\r\nContent-Length: "+size+"\r\n\r\n")
		response, err := http.ReadResponse(replies, nil)
		if err != nil || response.StatusCode != 400 || response.Close != (size != "2") {
			t.Fatalf("with %s bytes: got %v, %v", size, response, err)
		}
		io.Copy(io.Discard, response.Body)
		io.WriteString(connection, "{}")
	}
}
