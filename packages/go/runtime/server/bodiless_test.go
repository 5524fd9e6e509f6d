package server

import (
	"context"
	"net/http/httptest"
	"testing"

	"genruntime/plan"
)

type probed struct {
	Status int    `status:""`
	Length *int64 `header:"Content-Length"`
	Body   note   `body:"application/json"`
}

func (r probed) StatusCode() int { return r.Status }

func TestBodyThatIsNotSentMayBeLeftOut(t *testing.T) {
	for _, c := range []struct {
		method   string
		response probed
		length   string
	}{
		{"HEAD", probed{Status: 200, Length: new(int64(1234))}, "1234"},
		{"HEAD", probed{Status: 200, Body: note{Text: "a"}}, "12"},
		{"DELETE", probed{Status: 204}, ""},
	} {
		s := New(plan.Read(`{"operations": [{"name": "probe", "method": "`+c.method+`", "path": "/", "responses": {"2XX":
			{"content": {"application/json": {"schema": {"properties": {"text": {"minLength": 1}}}}}}}}]}`), Options{ValidateResponses: true})
		Handle(s, "probe", func(context.Context, struct{}) (probed, error) { return c.response, nil })

		w := serve(s, httptest.NewRequest(c.method, "/", nil))

		if length := w.Header().Get("Content-Length"); w.Code != c.response.Status || length != c.length {
			t.Errorf("%s %+v: got %d with the length %q", c.method, c.response, w.Code, length)
		}
	}
}
