// Package xmlbody reads and writes XML by a schema, following OpenAPI's XML Object.
package xmlbody

import (
	"errors"
	"slices"
	"strings"

	"genruntime/schema"
	"genruntime/value"
)

// ErrTooDeep and ErrTooMany say that a document passes a limit of its [Reading].
var (
	ErrTooDeep = errors.New("the XML is nested too deeply")
	ErrTooMany = errors.New("the XML has too many elements and attributes")
)

// A Fault is why a document can't be read as its schema says.
type Fault struct {
	// Pointer is a JSON pointer into the value that the document stands for.
	Pointer string
	Message string
}

// Error implements error.
func (f *Fault) Error() string {
	return "body" + f.Pointer + " " + f.Message
}

// under puts a fault below a key.
func under(key string, err error) error {
	if fault, ok := err.(*Fault); ok {
		fault.Pointer = value.PointerTo("", key) + fault.Pointer
	}
	return err
}

// Reading says how a document is read.
type Reading struct {
	// Strict refuses what is out of place, as a server does. A client passes over it.
	Strict bool
	// Nesting bounds the levels of elements. Zero means 512.
	Nesting int
	// Elements bounds the elements and attributes. Zero means no bound.
	Elements int
}

// Read gives the value that a document in UTF-8 stands for. What has the wrong type is left for a
// validator to name. A DTD is refused. The error is a [*Fault], [ErrTooDeep] or [ErrTooMany].
func Read(layout *Layout, s *schema.Schema, document []byte, reading Reading) (value.Value, error) {
	if reading.Nesting <= 0 {
		reading.Nesting = 512
	}
	reading.Nesting = min(reading.Nesting, value.MaxNesting)
	root, err := parseDocument(string(document), reading)
	if err != nil {
		return value.Value{}, err
	}
	spots := layout.rootsOf(s)
	fitting := filter(spots, func(at *spot) bool { return at.takesRoot(root, reading.Strict) })
	if len(fitting) == 0 {
		return value.Value{}, spots[0].expected()
	}
	if named := filter(fitting, func(at *spot) bool { return slices.Contains(at.names, root.name) }); len(named) > 0 {
		fitting = named
	}
	return reader{layout, reading.Strict}.read(root, fitting)
}

// takesRoot knows that a name which is only a component's is a guess: its letter case is free, and a client takes any.
func (at *spot) takesRoot(root *node, strict bool) bool {
	isGiven := at.shape.xml.Name != ""
	switch {
	case !at.takesNamespace(root, strict):
		return false
	case isGiven && strict:
		return root.name == at.name
	case len(at.names) == 0 || !isGiven && !strict:
		return true
	}
	return slices.ContainsFunc(at.names, func(name string) bool { return strings.EqualFold(name, root.name) })
}

// Write gives a value as a document in UTF-8. A character that XML can't hold becomes U+FFFD.
func Write(layout *Layout, s *schema.Schema, v value.Value) []byte {
	roots := layout.rootsOf(s)
	document := draft{
		layout:  layout,
		scope:   &binding{prefix: "xml", namespace: xmlNamespace},
		content: []byte(`<?xml version="1.0" encoding="UTF-8"?>`),
	}
	document.addElement(spotFor(roots, v), v, roots)
	return document.content
}
