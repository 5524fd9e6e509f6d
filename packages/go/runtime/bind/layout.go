package bind

import (
	"net/url"
	"reflect"
	"strings"

	"genruntime/value"
)

// layout is what a struct's tags say of its fields:
//
//	json:"name,omitzero"  a property, or an optional one
//	key:"name"            the name of a property, where a json tag can't hold it
//	const:"text"          the only value of a property, which is sent if the field is zero
//	item:""               an item of a tuple
//	part:""               a further type that the same value has
//	branch:"Schema"       a branch of a union, with the name of its schema if it has one
//	when:"kind=a&kind=b"  the values of the discriminator that select a branch
//	otherwise:""          the branch that all other values select
//	rest:""               the keys or items that no other field holds
type layout struct {
	properties []*field
	byKey      map[string]*field
	parts      []*field
	branches   []*field
	rest       *field
	// discriminator is the key that selects a branch, if isDiscriminated.
	discriminator   string
	isDiscriminated bool
}

type field struct {
	index int
	codec *Codec
	// key is a property's name, or that of a branch's schema.
	key string
	// label is the key as JSON, with its colon.
	label      []byte
	isOptional bool
	constant   value.Value
	when       []string
	otherwise  bool
}

// isComposite reports whether several fields share the keys of one object.
func (l *layout) isComposite() bool { return len(l.parts)+len(l.branches) > 0 }

func (made compiler) layoutOf(t reflect.Type) layout {
	l := layout{byKey: make(map[string]*field, t.NumField())}
	for index := range t.NumField() {
		tag := t.Field(index).Tag
		f := &field{index: index, codec: made.compile(t.Field(index).Type)}
		switch {
		case hasTag(tag, "rest"):
			l.rest = f
		case hasTag(tag, "part"):
			l.parts = append(l.parts, f)
		case hasTag(tag, "branch"):
			f.key, f.otherwise = tag.Get("branch"), hasTag(tag, "otherwise")
			selectors, _ := url.ParseQuery(tag.Get("when"))
			for key, values := range selectors {
				l.discriminator, l.isDiscriminated, f.when = key, true, values
			}
			l.branches = append(l.branches, f)
		default:
			f.describeProperty(tag)
			l.properties = append(l.properties, f)
			l.byKey[f.key] = f
		}
	}
	return l
}

func (f *field) describeProperty(tag reflect.StructTag) {
	f.key, f.isOptional = strings.CutSuffix(tag.Get("json"), ",omitzero")
	if key, ok := tag.Lookup("key"); ok {
		f.key = key
	}
	f.label = append(value.AppendString(nil, f.key), ':')
	text, isConstant := tag.Lookup("const")
	if !isConstant {
		return
	}
	switch f.codec.inner().form {
	case formString:
		f.constant = value.String(text)
	default:
		f.constant = value.MustParse(text)
	}
}

// inner is the codec of what a pointer or a Nullable holds.
func (c *Codec) inner() *Codec {
	for c.form == formPointer || c.form == formNullable {
		c = c.elem
	}
	return c
}

func hasTag(tag reflect.StructTag, name string) bool {
	_, ok := tag.Lookup(name)
	return ok
}

// hasOwnTags tells a generated struct whose JSON methods lead here.
func hasOwnTags(t reflect.Type) bool {
	for f := range t.Fields() {
		for _, name := range []string{"key", "const", "item", "part", "branch", "rest"} {
			if hasTag(f.Tag, name) {
				return true
			}
		}
	}
	return false
}

// isPlain tells a struct that needs none of encoding/json's further rules.
func isPlain(t reflect.Type) bool {
	for f := range t.Fields() {
		name := strings.TrimSuffix(f.Tag.Get("json"), ",omitzero")
		if f.Anonymous || !f.IsExported() || name == "" || name == "-" || strings.Contains(name, ",") {
			return false
		}
	}
	return true
}
