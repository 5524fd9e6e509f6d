package xmlbody

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"genruntime/value"
)

// A draft is an element while it is written.
type draft struct {
	layout     *Layout
	scope      *binding
	attributes []attribute
	content    []byte
}

type attribute struct{ name, text string }

// A binding is the namespace of a prefix, in front of those from further out. The default one has the empty prefix.
type binding struct {
	prefix, namespace string
	outer             *binding
}

func (b *binding) namespaceOf(prefix string) string {
	for ; b != nil; b = b.outer {
		if b.prefix == prefix {
			return b.namespace
		}
	}
	return ""
}

// place adds a property.
func (d *draft) place(spots []*spot, v value.Value) {
	if v.IsAbsent() {
		return
	}
	switch at := spotFor(spots, v); {
	case at.is == elementNode && at.shape.kind == anyKind && v.Kind() == value.KindArray:
		for _, item := range v.Items() {
			d.addElement(at, item, nil)
		}
	case at.is == elementNode:
		d.addElement(at, v, spots)
	case v.IsNull():
	case at.is == attributeNode:
		d.set(d.qualify(at.qualifiedName, "ns"), textOf(v))
	default:
		d.fill(at, v, nil)
	}
}

func (d *draft) addElement(at *spot, v value.Value, union []*spot) {
	// The content goes straight after the parent's. The start tag, which is known only then, is put in front of it.
	start := len(d.content)
	inner := draft{layout: d.layout, scope: d.scope, content: d.content}
	name := inner.qualify(at.qualifiedName, "")
	if v.IsNull() || v.IsAbsent() {
		inner.set(inner.qualify(qualifiedName{"nil", "xsi", instanceNamespace}, "ns"), "true")
	} else {
		inner.fill(at, v, union)
	}
	head := append(make([]byte, 0, 64), "<"+name...)
	for _, one := range inner.attributes {
		head = append(appendEscaped(append(head, " "+one.name+`="`...), one.text, true), '"')
	}
	if len(inner.content) == start {
		d.content = append(append(inner.content, head...), "/>"...)
		return
	}
	d.content = append(slices.Insert(inner.content, start, append(head, '>')...), "</"+name+">"...)
}

func (d *draft) fill(at *spot, v value.Value, union []*spot) {
	switch {
	case !at.is.isText() && v.Kind() == value.KindObject:
		d.fillObject(at.shape, v, union)
	case !at.is.isText() && v.Kind() == value.KindArray:
		items := d.layout.itemsOf(at)
		for index, item := range v.Items() {
			if one := spotFor(items.at(index), item); one.is == elementNode {
				d.addElement(one, item, items.at(index))
			} else if !item.IsNull() {
				d.fill(one, item, nil)
			}
		}
	case nodeType(at.shape.xml.NodeType) == cdataNode:
		d.content = append(d.content, "<![CDATA["+sectionEscapes.Replace(strings.Map(writable, textOf(v)))+"]]>"...)
	default:
		d.content = appendEscaped(d.content, textOf(v), false)
	}
}

func (d *draft) fillObject(s *shape, v value.Value, union []*spot) {
	for _, one := range d.layout.membersOf(s).declared {
		d.place(one.spots, v.Get(one.key))
	}
	// Under anyOf, a further branch that the value is of says where its own properties go.
	others := filter(union, func(other *spot) bool { return s.mixes && other.shape.mixes && other.shape.score(v) > 0 })
	for _, field := range v.Members() {
		if s.properties[field.Key] != nil {
			continue
		}
		if at := slices.IndexFunc(others, func(other *spot) bool { return other.shape.properties[field.Key] != nil }); at >= 0 {
			d.place(d.layout.membersOf(others[at].shape).byKey[field.Key], field.Value)
		} else {
			d.place(d.layout.entryOf(s.rest, field.Key), field.Value)
		}
	}
}

func (d *draft) set(name, text string) {
	d.attributes = slices.DeleteFunc(d.attributes, func(one attribute) bool { return one.name == name })
	d.attributes = append(d.attributes, attribute{name, text})
}

// qualify gives a name with its prefix, which it declares where that is needed. usual serves where there is none.
func (d *draft) qualify(q qualifiedName, usual string) string {
	if q.namespace == "" {
		// A prefix that nothing binds would make the document ill-formed.
		if q.prefix == "" || d.scope.namespaceOf(q.prefix) == "" {
			return q.name
		}
		return q.prefix + ":" + q.name
	}
	prefix := cmp.Or(q.prefix, usual)
	// An attribute must not bind again a prefix that its element may be using.
	for count := 2; usual != "" && cmp.Or(d.scope.namespaceOf(prefix), q.namespace) != q.namespace; count++ {
		prefix = cmp.Or(q.prefix, usual) + strconv.Itoa(count)
	}
	if d.scope.namespaceOf(prefix) != q.namespace {
		d.scope = &binding{prefix, q.namespace, d.scope}
		d.set(strings.TrimSuffix("xmlns:"+prefix, ":"), q.namespace)
	}
	if prefix == "" {
		return q.name
	}
	return prefix + ":" + q.name
}

// A CDATA section ends at ]]>, and would turn a carriage return into a line feed.
var sectionEscapes = strings.NewReplacer("]]>", "]]]]><![CDATA[>", "\r", "]]>&#13;<![CDATA[")

func writable(r rune) rune {
	if isCharacter(r) {
		return r
	}
	return utf8.RuneError
}

func appendEscaped(to []byte, text string, inAttribute bool) []byte {
	for _, r := range text {
		switch {
		case r == '&':
			to = append(to, "&amp;"...)
		case r == '<':
			to = append(to, "&lt;"...)
		case r == '>':
			to = append(to, "&gt;"...)
		case r == '"' && inAttribute:
			to = append(to, "&quot;"...)
		case r == '\r' || inAttribute && (r == '\t' || r == '\n'):
			to = append(to, "&#"+strconv.Itoa(int(r))+";"...)
		default:
			to = utf8.AppendRune(to, writable(r))
		}
	}
	return to
}
