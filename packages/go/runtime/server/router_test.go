package server

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"genruntime/plan"
)

// routed makes a server whose operations are named as their routes, such as "GET /a/{b}".
func routed(api *plan.API, prefix string, routes ...string) *Server {
	read := plan.Read(`{}`)
	read.BasePath, read.ServerPaths, read.Operations = api.BasePath, api.ServerPaths, api.Operations
	for _, name := range routes {
		method, path, _ := strings.Cut(name, " ")
		read.Operations = append(read.Operations, &plan.Operation{Name: name, Method: method, Path: path})
	}
	return New(read, Options{Prefix: prefix})
}

func match(s *Server, method, path string) string {
	search := search{method: method, path: path}
	if found := s.root.descend(&search, 0); found != nil {
		return strings.Join(append([]string{found.endpoint.op.Name}, search.values...), " | ")
	}
	return search.allow()
}

func TestRouter(t *testing.T) {
	s := routed(&plan.API{}, "", "GET /a/{x}", "DELETE /a/{x}", "POST /a/fixed", "GET /a/{x}/b", "GET /a/c/{y}",
		"POST /a/{x}:start", "GET /f/{name}.{extension}", "GET /g/{id}{extension}", "GET /café *", "GET /")
	for _, c := range []struct{ method, path, want string }{
		{"GET", "/a/7", "GET /a/{x} | 7"},
		{"HEAD", "/a/a%2Fb", "GET /a/{x} | a%2Fb"},
		{"PUT", "/a/7", "DELETE, GET, HEAD"},
		{"GET", "/a/fixed", "POST"},
		{"GET", "/a/c/b", "GET /a/c/{y} | b"},
		{"GET", "/a/d/b", "GET /a/{x}/b | d"},
		{"POST", "/a/7:start", "POST /a/{x}:start | 7"},
		{"GET", "/a/7:start", "GET /a/{x} | 7:start"},
		{"GET", "/f/a.tar.gz", "GET /f/{name}.{extension} | a.tar | gz"},
		{"GET", "/g/12.json", "GET /g/{id}{extension} | 12 | .json"},
		{"GET", "/caf%c3%a9%20*", "GET /café *"},
		{"GET", "/", "GET /"},
		{"GET", "/f/.gz", ""},
		{"GET", "/f/a.", ""},
		{"GET", "/a/", ""},
		{"GET", "/a/7/", ""},
		{"GET", "/A/7", ""},
		{"GET", "/%61/7", ""},
		{"GET", "//a/7", ""},
		{"GET", "*", ""},
	} {
		if got := match(s, c.method, c.path); got != c.want {
			t.Errorf("%s %s: got %q, want %q", c.method, c.path, got, c.want)
		}
	}
}

func TestPlaces(t *testing.T) {
	api := &plan.API{
		BasePath: "/eu/v1",
		ServerPaths: []plan.ServerPath{{Path: "/{region}/v{n}", Variables: []plan.ServerVariable{
			{Name: "region", Default: "eu", Values: []string{"eu", "us"}}, {Name: "n", Default: "1"},
		}}},
		Operations: []*plan.Operation{{Name: "own", Method: "GET", Path: "/own", ServerPaths: []plan.ServerPath{{Path: "/files"}}}},
	}
	for _, c := range []struct{ prefix, path, want string }{
		{"", "/us/v2/a", "GET /a | us | 2"},
		{"", "/asia/v1/a", ""},
		{"", "/files/own", "own"},
		{"", "/eu/v1/own", ""},
		{"/app/eu/v1", "/app/us/v1/a", "GET /a | us | 1"},
		{"/app/eu/v1", "/app/files/own", "own"},
		{"app/", "/app/a", "GET /a"},
		{"app/", "/app/own", "own"},
		{"/", "/a", "GET /a"},
		{"/{tenant}", "/acme/a", "GET /a | acme"},
	} {
		if got := match(routed(api, c.prefix, "GET /a"), "GET", c.path); got != c.want {
			t.Errorf("%s under %q: got %q, want %q", c.path, c.prefix, got, c.want)
		}
	}
}

func TestRawPathFollowsMiddleware(t *testing.T) {
	var got string
	spy := http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { got = rawPath(r.URL) })
	http.StripPrefix("/app", spy).ServeHTTP(nil, httptest.NewRequest("GET", "/app/a%2Fb|c", nil))
	if got != "/a%2Fb|c" {
		t.Errorf("behind StripPrefix: got %q", got)
	}
	if got := rawPath(&url.URL{Path: "/new path", RawPath: "/old%2Fpath"}); got != "/new%20path" {
		t.Errorf("after a rewrite: got %q", got)
	}
}

// FuzzRouter holds the router to regular expressions, which are listed in the order of precedence.
func FuzzRouter(f *testing.F) {
	routes := []string{"/a/c/{y}", "/a/{x}:start", "/a/{n}.{e}", "/a/{x}/b", "/a/{x}", "/k/({x})-{y}--{z}!", "/{w}/b"}
	var patterns []*regexp.Regexp
	var names []string
	for _, route := range routes {
		pattern := regexp.MustCompile(`\\\{\w\\\}`).ReplaceAllString(regexp.QuoteMeta(route), `([^/]+)`)
		patterns, names = append(patterns, regexp.MustCompile(`^`+pattern+`$`)), append(names, "GET "+route)
	}
	// A value is the longest that fits, so the last one is the shortest.
	s := routed(&plan.API{}, "", names...)
	under := routed(&plan.API{ServerPaths: []plan.ServerPath{{Path: "/{a}{b}-{c}", Variables: []plan.ServerVariable{
		{Name: "a"}, {Name: "b", Values: []string{"x", "xy"}}, {Name: "c"},
	}}}}, "", "GET /{p}{q}", "GET /é{r}")
	for _, seed := range []string{"/a/c/b", "/a/1.2.3", "/a/x:start", "/k/(1)-2--3!", "/q/b", "/a/%2F|", "/1xy-2/3.4"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, path string) {
		match(under, "GET", path)
		if u, err := url.ParseRequestURI(path); err == nil && path[0] == '/' {
			if sent, _, _ := strings.Cut(path, "?"); rawPath(u) != sent {
				t.Errorf("the raw path of %q is %q", path, rawPath(u))
			}
		}
		if strings.ContainsFunc(path, func(r rune) bool { return r > 127 }) {
			return
		}
		want := ""
		if i := slices.IndexFunc(patterns, func(p *regexp.Regexp) bool { return p.MatchString(path) }); i >= 0 {
			want = strings.Join(append([]string{names[i]}, patterns[i].FindStringSubmatch(path)[1:]...), " | ")
		}
		if got := match(s, "GET", path); got != want {
			t.Errorf("%q: got %q, want %q", path, got, want)
		}
	})
}
