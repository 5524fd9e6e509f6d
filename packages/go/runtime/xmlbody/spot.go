package xmlbody

import (
	"slices"
	"sync/atomic"
)

// A qualifiedName is a name without a prefix, the prefix that it would like, and its namespace.
type qualifiedName struct{ name, prefix, namespace string }

// A spot is a shape, as the node that it is in one place.
// What is no node has the name that its items inherit.
type spot struct {
	qualifiedName
	shape *shape
	is    nodeType
	// names are those that are accepted: none, where the description leaves the name open.
	names []string
	// namesItems is whether an unwrapped list gives its items its name, in the place of their own.
	namesItems bool
	items      atomic.Pointer[items]
}

func spotOf(s *shape, key string) *spot {
	return spotAs(s, typeOfNode(s), key)
}

func typeOfNode(s *shape) nodeType {
	switch declared := nodeType(s.xml.NodeType); {
	case declared == "" && s.kind == arrayKind:
		return noNode
	case declared == "":
		return elementNode
	case declared == noNode && s.kind != objectKind && s.kind != arrayKind:
		return textNode
	case declared != noNode && s.kind == objectKind:
		return elementNode
	default:
		return declared
	}
}

func spotAs(s *shape, is nodeType, key string) *spot {
	isGiven := is != noNode && s.xml.Name != ""
	isInferred := is != noNode && !isGiven && s.xml.InferredName != ""
	written := key
	if isGiven {
		written = s.xml.Name
	} else if isInferred {
		written = s.componentNames[0]
	}
	prefix, local := splitName(written)
	// A colon in a key is mostly just a character.
	if !isGiven && usualNamespaceOf(prefix) == "" {
		prefix, local = "", written
	}
	if s.xml.Prefix != "" {
		prefix = s.xml.Prefix
	}
	at := &spot{shape: s, is: is, qualifiedName: qualifiedName{name: escapeName(local), namespace: s.xml.Namespace}}
	if at.names = []string{at.name}; isInferred {
		at.names = append(at.names, escapeName(key))
	}
	if prefix != "" {
		at.prefix = escapeName(prefix)
	}
	if prefix == "xml" || at.namespace == "" {
		at.namespace = usualNamespaceOf(prefix)
	}
	return at
}

// unnamedSpot is a root, or an item of one: no property lends it a name.
func unnamedSpot(s *shape, fallback string) *spot {
	if len(s.componentNames) > 0 {
		fallback = s.componentNames[0]
	}
	at := spotAs(s, elementNode, fallback)
	if declared := nodeType(s.xml.NodeType); declared.isText() && s.kind != objectKind {
		at.is = declared
	}
	if s.xml.Name == "" {
		at.names = nil
		for _, name := range s.componentNames {
			at.names = append(at.names, escapeName(name))
		}
	}
	return at
}

// renamed gives a spot like this one that has only the given name.
func (at *spot) renamed(name string) *spot {
	return &spot{
		qualifiedName: qualifiedName{name, at.prefix, at.namespace},
		shape:         at.shape,
		is:            at.is,
		names:         []string{name},
		namesItems:    at.is == noNode,
	}
}

func (at *spot) isUnwrappedList() bool {
	return at.is == noNode && at.shape.kind == arrayKind
}

// takesNamespace minds, unless it is strict, only a namespace that is there and differs.
func (at *spot) takesNamespace(n *node, strict bool) bool {
	if at.namespace == "" {
		return !n.isHint()
	}
	return n.namespace == at.namespace || n.namespace == "" && !strict
}

func (at *spot) takes(n *node, strict bool) bool {
	return at.is == n.is && (len(at.names) == 0 || slices.Contains(at.names, n.name)) && at.takesNamespace(n, strict)
}

// expected is the fault of a node that stands in the place of this spot's.
func (at *spot) expected() error {
	what := "the " + string(at.is) + " " + at.name
	switch {
	case at.is == noNode:
		what = "no node of its own"
	case at.is.isText():
		what = "text"
	case at.namespace != "":
		what += " of the namespace " + at.namespace
	}
	return &Fault{Message: "must be " + what}
}
