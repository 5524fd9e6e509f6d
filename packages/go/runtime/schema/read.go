package schema

import (
	"math"

	"genruntime/value"
)

// Read returns the schema that v spells out, or nil if v is absent. It skips
// keywords that it does not know.
func Read(v value.Value) *Schema {
	switch {
	case v.IsAbsent():
		return nil
	case v == value.Bool(false):
		return Never
	}
	s := new(Schema)
	for _, member := range v.Members() {
		s.readKeyword(member.Key, member.Value)
	}
	return s
}

func (s *Schema) readKeyword(keyword string, v value.Value) {
	switch keyword {
	case "$ref":
		s.Ref = v.Text()
	case "type":
		if s.Types = readEach(v, readType); v.Kind() == value.KindString {
			s.Types = []Type{readType(v)}
		}
	case "format":
		s.Format = v.Text()
	case "enum":
		s.Enum = append([]value.Value{}, v.Items()...)
	case "const":
		s.Const = v
	case "minimum":
		s.Minimum = v
	case "maximum":
		s.Maximum = v
	case "exclusiveMinimum":
		s.ExclusiveMinimum = v
	case "exclusiveMaximum":
		s.ExclusiveMaximum = v
	case "multipleOf":
		s.MultipleOf = v
	case "minLength":
		s.MinLength = readCount(v)
	case "maxLength":
		s.MaxLength = new(readCount(v))
	case "pattern":
		s.Pattern = v.Text()
	case "required":
		s.Required = readEach(v, value.Value.Text)
	case "properties":
		s.Properties = readProperties(v)
	case "patternProperties":
		s.PatternProperties = readProperties(v)
	case "additionalProperties":
		s.AdditionalProperties = Read(v)
	case "unevaluatedProperties":
		s.UnevaluatedProperties = Read(v)
	case "propertyNames":
		s.PropertyNames = Read(v)
	case "dependentRequired":
		s.DependentRequired = readDependencies(v)
	case "dependentSchemas":
		s.DependentSchemas = readProperties(v)
	case "minProperties":
		s.MinProperties = readCount(v)
	case "maxProperties":
		s.MaxProperties = new(readCount(v))
	case "prefixItems":
		s.PrefixItems = readEach(v, Read)
	case "items":
		s.Items = Read(v)
	case "unevaluatedItems":
		s.UnevaluatedItems = Read(v)
	case "contains":
		s.Contains = Read(v)
	case "minContains":
		s.MinContains = new(readCount(v))
	case "maxContains":
		s.MaxContains = new(readCount(v))
	case "minItems":
		s.MinItems = readCount(v)
	case "maxItems":
		s.MaxItems = new(readCount(v))
	case "uniqueItems":
		s.UniqueItems = v.IsTrue()
	case "allOf":
		s.AllOf = readEach(v, Read)
	case "oneOf":
		s.OneOf = readEach(v, Read)
	case "anyOf":
		s.AnyOf = readEach(v, Read)
	case "not":
		s.Not = Read(v)
	case "if":
		s.If = Read(v)
	case "then":
		s.Then = Read(v)
	case "else":
		s.Else = Read(v)
	case "discriminator":
		s.Discriminator = readDiscriminator(v)
	case "default":
		s.Default = v
	case "examples":
		s.Examples = v.Items()
	case "readOnly":
		s.ReadOnly = v.IsTrue()
	case "writeOnly":
		s.WriteOnly = v.IsTrue()
	case "xml":
		s.XML = readXML(v)
	}
}

// readEach never returns nil, since an empty list is not a missing one.
func readEach[T any](list value.Value, read func(value.Value) T) []T {
	result := make([]T, len(list.Items()))
	for i, item := range list.Items() {
		result[i] = read(item)
	}
	return result
}

func readType(v value.Value) Type {
	return Type(v.Text())
}

// readCount takes a count that no value can reach for the greatest int.
func readCount(v value.Value) int {
	count := v.Float()
	if count >= math.MaxInt {
		return math.MaxInt
	}
	return int(count)
}

func readProperties(v value.Value) []Property {
	properties := make([]Property, len(v.Members()))
	for i, member := range v.Members() {
		properties[i] = Property{member.Key, Read(member.Value)}
	}
	return properties
}

func readDependencies(v value.Value) []Dependency {
	dependencies := make([]Dependency, len(v.Members()))
	for i, member := range v.Members() {
		dependencies[i] = Dependency{member.Key, readEach(member.Value, value.Value.Text)}
	}
	return dependencies
}

func readDiscriminator(v value.Value) *Discriminator {
	d := &Discriminator{
		PropertyName:   v.Get("propertyName").Text(),
		Mapping:        map[string]string{},
		DefaultMapping: v.Get("defaultMapping").Text(),
	}
	for _, member := range v.Get("mapping").Members() {
		d.Tags = append(d.Tags, member.Key)
		d.Mapping[member.Key] = member.Value.Text()
	}
	return d
}

func readXML(v value.Value) *XML {
	return &XML{
		Name:         v.Get("name").Text(),
		Namespace:    v.Get("namespace").Text(),
		Prefix:       v.Get("prefix").Text(),
		NodeType:     v.Get("nodeType").Text(),
		InferredName: v.Get("inferredName").Text(),
		RootName:     v.Get("rootName").Text(),
	}
}
