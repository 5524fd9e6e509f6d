// Package schema checks values against JSON Schema 2020-12 with OpenAPI's
// discriminator, says why they fail, fills in defaults, and removes what is
// readOnly or writeOnly. The work on a value grows in step with its size,
// whatever the schema.
package schema

import (
	"reflect"
	"slices"
	"sync/atomic"

	"genruntime/value"
)

// Schema is a JSON Schema. It must not change once it is in use. A nil slice,
// a nil pointer and an absent Value each mean that the keyword is not there,
// and the schema false is Never.
type Schema struct {
	// Ref is the name of another schema of the Graph.
	Ref    string
	Types  []Type
	Format string
	Enum   []value.Value
	Const  value.Value

	Minimum          value.Value
	Maximum          value.Value
	ExclusiveMinimum value.Value
	ExclusiveMaximum value.Value
	MultipleOf       value.Value
	MinLength        int
	MaxLength        *int
	Pattern          string

	Required              []string
	Properties            []Property
	PatternProperties     []Property
	AdditionalProperties  *Schema
	UnevaluatedProperties *Schema
	PropertyNames         *Schema
	DependentRequired     []Dependency
	DependentSchemas      []Property
	MinProperties         int
	MaxProperties         *int

	PrefixItems      []*Schema
	Items            *Schema
	UnevaluatedItems *Schema
	Contains         *Schema
	MinContains      *int
	MaxContains      *int
	MinItems         int
	MaxItems         *int
	UniqueItems      bool

	AllOf         []*Schema
	OneOf         []*Schema
	AnyOf         []*Schema
	Not           *Schema
	If            *Schema
	Then          *Schema
	Else          *Schema
	Discriminator *Discriminator

	Default   value.Value
	Examples  []value.Value
	ReadOnly  bool
	WriteOnly bool
	XML       *XML

	facts atomic.Pointer[facts]
	index atomic.Pointer[map[string]*Schema]
}

var (
	// Any is the schema that every value matches.
	Any = &Schema{}
	// Never is the schema that no value matches.
	Never = &Schema{Not: Any}
)

// Property is a schema under a name, or under a pattern of names.
type Property struct {
	Name   string
	Schema *Schema
}

// Dependency lists the properties that an object needs if it has the one called Name.
type Dependency struct {
	Name     string
	Required []string
}

// XML is OpenAPI's XML Object, as 3.2 writes it.
type XML struct {
	Name      string
	Namespace string
	Prefix    string
	// NodeType is element, attribute, text, cdata or none. Empty means none
	// for an array, whose items then stand unwrapped, and otherwise element.
	NodeType string
	// InferredName is, from 3.2 on, a component's own name. It serves where Name is missing.
	InferredName string
	// RootName is the same before 3.2, where it serves only for a root and for its items.
	RootName string
}

// Discriminator selects the only branch of a oneOf that is checked.
type Discriminator struct {
	PropertyName string
	// Mapping has the name of a schema for each tag.
	Mapping map[string]string
	// Tags has the keys of Mapping, in the order of the description.
	Tags           []string
	DefaultMapping string
}

// Direction is the way that a value travels.
type Direction uint8

const (
	// Request leaves out what is readOnly.
	Request Direction = iota
	// Response leaves out what is writeOnly.
	Response
)

// fewNames is how many names are found sooner by looking at each than by hashing.
const fewNames = 8

// Property returns the schema that s itself declares under name, or nil.
func (s *Schema) Property(name string) *Schema {
	if len(s.Properties) <= fewNames {
		for _, property := range s.Properties {
			if property.Name == name {
				return property.Schema
			}
		}
		return nil
	}
	return lazy(&s.index, func() map[string]*Schema {
		index := make(map[string]*Schema, len(s.Properties))
		for _, property := range s.Properties {
			index[property.Name] = property.Schema
		}
		return index
	})[name]
}

// HasType reports whether the type keyword of s lists t.
func (s *Schema) HasType(t Type) bool {
	return slices.Contains(s.Types, t)
}

// IsNull reports whether null is the only type of s.
func (s *Schema) IsNull() bool {
	return len(s.Types) == 1 && s.Types[0] == TypeNull
}

// Listed returns the values that const or enum allows, or nil if s has neither.
func (s *Schema) Listed() []value.Value {
	if !s.Const.IsAbsent() {
		return []value.Value{s.Const}
	}
	return s.Enum
}

// Clone returns a shallow copy, which may be changed until it is used.
func (s *Schema) Clone() *Schema {
	clone := new(Schema)
	from, to := reflect.ValueOf(s).Elem(), reflect.ValueOf(clone).Elem()
	for i := range from.NumField() {
		if field := to.Field(i); field.CanSet() {
			field.Set(from.Field(i))
		}
	}
	return clone
}

// isBareRef reports whether Ref is the only keyword of s.
func (s *Schema) isBareRef() bool {
	if s.Ref == "" {
		return false
	}
	keywords, fields := 0, reflect.ValueOf(s).Elem()
	for i := range fields.NumField() {
		if field := fields.Field(i); field.CanSet() && !field.IsZero() {
			keywords++
		}
	}
	return keywords == 1
}
