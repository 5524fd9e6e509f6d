package server

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"genruntime/plan"
)

// route is an operation under one of its prefixes.
type route struct {
	endpoint *endpoint
	method   string
	// pattern is as http.ServeMux would write it.
	pattern string
	// names are those of the values that a match captures, in order.
	names []string
	place plan.ServerPath
}

// node is a place in the tree of path segments. Letter case and a trailing slash count, and fixed text
// wins over a parameter.
type node struct {
	fixed    map[string]*node
	patterns []branch
	routes   []*route
	// isPlain says that a path without parameters ends here. Those of its prefix don't count.
	isPlain bool
}

type branch struct {
	segment *segment
	node    *node
}

func (n *node) add(e *endpoint, place plan.ServerPath) {
	op := e.op
	r := &route{endpoint: e, method: op.Method, pattern: op.Method + " " + place.Path + op.Path, place: place}
	depth := strings.Count(place.Path, "/")
	for i, text := range strings.Split(place.Path+op.Path, "/") {
		var s *segment
		if i <= depth {
			s = parsePrefixSegment(text, place)
		} else {
			s = parseSegment(text, op.Parameters)
		}
		if s == nil {
			n = n.fixedChild(text)
			continue
		}
		r.names = append(r.names, s.names...)
		n = n.patternChild(s)
	}
	if _, names := splitTemplate(op.Path); len(names) == 0 {
		n.isPlain = true
	}
	if n.routeFor(op.Method) == nil {
		n.routes = append(n.routes, r)
	}
}

func (n *node) fixedChild(text string) *node {
	if n.fixed == nil {
		n.fixed = map[string]*node{}
	}
	if n.fixed[text] == nil {
		n.fixed[text] = &node{}
	}
	return n.fixed[text]
}

func (n *node) patternChild(s *segment) *node {
	for _, b := range n.patterns {
		if b.segment.shape == s.shape {
			return b.node
		}
	}
	child := &node{}
	n.patterns = append(n.patterns, branch{s, child})
	slices.SortStableFunc(n.patterns, func(a, b branch) int { return cmp.Compare(b.segment.weight, a.segment.weight) })
	return child
}

func (n *node) routeFor(method string) *route {
	for _, r := range n.routes {
		if r.method == method {
			return r
		}
	}
	return nil
}

// search is the state of one match.
type search struct {
	method string
	path   string
	// values are the captured texts, not decoded.
	values []string
	// allowed are the methods of the routes that had the path, and not the method.
	allowed []string
	// isPlain says that one of those had no parameters. Only such a path may match then.
	isPlain bool
}

// descend matches the segments from the offset start on.
func (n *node) descend(s *search, start int) *route {
	if start > len(s.path) {
		return n.arrive(s)
	}
	text := s.path[start:]
	if slash := strings.IndexByte(text, '/'); slash >= 0 {
		text = text[:slash]
	}
	next := start + len(text) + 1
	if child := n.fixed[text]; child != nil {
		if r := child.descend(s, next); r != nil {
			return r
		}
	}
	count := len(s.values)
	for _, b := range n.patterns {
		values, ok := b.segment.match(s.values[:count], text)
		if !ok {
			continue
		}
		s.values = values
		if r := b.node.descend(s, next); r != nil {
			return r
		}
	}
	s.values = s.values[:count]
	return nil
}

func (n *node) arrive(s *search) *route {
	if s.isPlain && !n.isPlain {
		return nil
	}
	r := n.routeFor(s.method)
	if r == nil && s.method == http.MethodHead {
		r = n.routeFor(http.MethodGet)
	}
	if r != nil {
		return r
	}
	for _, other := range n.routes {
		s.allowed = append(s.allowed, other.method)
	}
	// A path without parameters is no value for a template, even where it lacks the method.
	s.isPlain = s.isPlain || n.isPlain
	return nil
}

// allow gives the Allow header of a search that found only other methods.
func (s *search) allow() string {
	methods := s.allowed
	if slices.Contains(methods, http.MethodGet) {
		methods = append(methods, http.MethodHead)
	}
	slices.Sort(methods)
	return strings.Join(slices.Compact(methods), ", ")
}
