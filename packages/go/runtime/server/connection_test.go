package server

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"genruntime/plan"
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

// growing is a file that somebody writes to while it is read.
type growing struct {
	io.Seeker
	file *os.File
}

func (g growing) Stat() (os.FileInfo, error) { return g.file.Stat() }

func (g growing) Read(into []byte) (int, error) {
	g.file.WriteAt([]byte("more"), 4)
	return g.file.Read(into)
}

func TestAGrowingFileIsSentAsItWas(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	file.WriteAt([]byte("some"), 0)
	s, _ := testServer(Options{}, nil)
	Handle(s, "watch", func(context.Context, struct{}) (watchOK, error) { return watchOK{Image: growing{file, file}}, nil })
	response, err := http.Get(listen(t, s).URL + "/v1/watch")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(response.Body); string(got) != "some" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestADownloadPastItsLengthIsLogged(t *testing.T) {
	s, log := testServer(Options{}, nil)
	Handle(s, "watch", func(ctx context.Context, _ struct{}) (watchOK, error) {
		ResponseHeader(ctx).Set("Content-Length", "2")
		return watchOK{Image: io.MultiReader(strings.NewReader("PNG"))}, nil
	})
	listener := listen(t, s)
	response, err := http.Get(listener.URL + "/v1/watch")
	if err == nil {
		_, err = io.ReadAll(response.Body)
	}
	if listener.Close(); err == nil || !strings.Contains(log.String(), "Content-Length") {
		t.Errorf("got %v, and logged %q", err, log)
	}
}

type piped struct {
	Body io.Reader `body:"*/*"`
}

func (piped) StatusCode() int { return 200 }

func TestAReplyThatIsMadeFromABodyWhichWaitsForLeave(t *testing.T) {
	const content = `{"content": {"*/*": {"as": "binary"}}}`
	s := New(plan.Read(`{"operations": [{"name": "pipe", "method": "POST", "path": "/", "body": `+content+`, "responses": {"200": `+content+`}}]}`), Options{})
	Handle(s, "pipe", func(_ context.Context, req piped) (piped, error) { return req, nil })
	client := &http.Client{Transport: &http.Transport{ExpectContinueTimeout: time.Minute}, Timeout: 10 * time.Second}
	defer client.CloseIdleConnections()
	for _, text := range []string{"a", strings.Repeat("a", 2*smallBody)} {
		for _, body := range []io.Reader{strings.NewReader(text), io.MultiReader(strings.NewReader(text))} {
			request, _ := http.NewRequest("POST", listen(t, s).URL, body)
			request.Header.Set("Expect", "100-continue")
			response, err := client.Do(request)
			if err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(response.Body); string(got) != text || err != nil {
				t.Fatalf("got %d of %d bytes, %v", len(got), len(text), err)
			}
		}
	}
}
