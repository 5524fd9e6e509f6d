export const MODULE = 'example.com/vectors';

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

/** Handlers that accept whatever reaches them, which has by then been read into the generated types. */
export function handlersSource(operations: number): string {
  const method = (index: number): string => `
func (Accepting) Check${index}(context.Context, Check${index}Request) (Check${index}Response, error) {
	return Check${index}NoContent{}, nil
}`;
  return `package api

import "context"

type Accepting struct{}
${lines(operations, method)}
`;
}

/** A program that reads the bodies by server and operation, and prints their statuses likewise. */
export function mainSource(servers: number): string {
  return `package main

import (
	_ "embed"
	"encoding/json"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"sync"

${lines(servers, (index) => `\ts${index} "${MODULE}/api/s${index}"`)}
)

//go:embed bodies.json
var written []byte

var servers = []http.Handler{
${lines(servers, (index) => `\ts${index}.NewServer(s${index}.Handlers{Vectors: s${index}.Accepting{}}, s${index}.Options{}),`)}
}

func main() {
	var bodies [][][]string
	if err := json.Unmarshal(written, &bodies); err != nil {
		log.Fatal(err)
	}
	statuses := make([][][]int, len(servers))
	for i, server := range servers {
		for operation, list := range bodies[i] {
			statuses[i] = append(statuses[i], post(server, "/"+strconv.Itoa(operation), list))
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(statuses); err != nil {
		log.Fatal(err)
	}
}

// post sends all bodies at once, so that they race to prepare their schema.
func post(server http.Handler, path string, bodies []string) []int {
	statuses := make([]int, len(bodies))
	var group sync.WaitGroup
	for i, body := range bodies {
		group.Go(func() {
			request := httptest.NewRequest(http.MethodPost, path, strings.NewReader(body))
			request.Header.Set("Content-Type", "application/json")
			reply := httptest.NewRecorder()
			server.ServeHTTP(reply, request)
			statuses[i] = reply.Code
		})
	}
	group.Wait()
	return statuses
}
`;
}
