// Package value holds JSON values as they travel: numbers keep their digits,
// and objects the order of their keys.
package value

import "io"

// Kind is the type of a [Value].
type Kind uint8

// The kinds of value. A file is the content of an upload or of a download.
const (
	KindAbsent Kind = iota
	KindNull
	KindBool
	KindNumber
	KindString
	KindArray
	KindObject
	KindFile
)

// Value is a JSON value, or a file. The zero Value is absent.
// Values are shared between goroutines, so build a new one to make a change.
type Value struct {
	text string
	box  *box
	kind Kind
}

type box struct {
	items   []Value
	members []Member
	index   map[string]int
	file    *File
}

// Member is a key of an object, with its value.
type Member struct {
	Key   string
	Value Value
}

// File is a file in a multipart body.
type File struct {
	// Field is the name of its part, in an upload whose files arrive as streams.
	Field string
	// Name is as the sender gave it, so don't use it as a path.
	Name string
	// ContentType is the media type of the file.
	ContentType string
	// Size counts the bytes of a received file. It is -1 while they are still to come.
	Size int64
	// Content gives the bytes. Those of a request can be read until its handler has answered.
	Content io.Reader
}

// Null is JSON's null.
func Null() Value { return Value{kind: KindNull} }

// Bool makes a boolean.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, text: "true"}
	}
	return Value{kind: KindBool, text: "false"}
}

// String makes a string.
func String(s string) Value { return Value{kind: KindString, text: s} }

// Array makes an array, which keeps the slice.
func Array(items ...Value) Value { return Value{kind: KindArray, box: &box{items: items}} }

// Object makes an object, which keeps the slice. Of equal keys the last value wins.
func Object(members ...Member) Value {
	b := new(box)
	b.setMembers(members)
	return Value{kind: KindObject, box: b}
}

// OfFile makes a binary value.
func OfFile(f *File) Value { return Value{kind: KindFile, box: &box{file: f}} }

// Up to this many keys, a search is quicker than a map.
const unindexedKeys = 16

func (b *box) setMembers(members []Member) {
	if len(members) > unindexedKeys {
		b.index = make(map[string]int, len(members))
	} else if !mayRepeatKey(members) {
		b.members = members[:len(members):len(members)]
		return
	}
	b.members = members[:0:len(members)]
	for _, m := range members {
		if at := b.find(m.Key); at >= 0 {
			b.members[at].Value = m.Value
			continue
		}
		if b.index != nil {
			b.index[m.Key] = len(b.members)
		}
		b.members = append(b.members, m)
	}
	b.members = b.members[:len(b.members):len(b.members)]
}

// mayRepeatKey is false if the lengths and the ends of the keys tell them all apart, as they mostly do.
func mayRepeatKey(members []Member) bool {
	var seen [8]uint64
	for i := range members {
		mark := uint(len(members[i].Key))
		if key := members[i].Key; key != "" {
			mark = (mark*31+uint(key[0]))*31 + uint(key[len(key)-1])
		}
		word, bit := &seen[mark/64%8], uint64(1)<<(mark%64)
		if *word&bit != 0 {
			return true
		}
		*word |= bit
	}
	return false
}

func (b *box) find(key string) int {
	if b.index != nil {
		if at, ok := b.index[key]; ok {
			return at
		}
		return -1
	}
	for at := range b.members {
		if b.members[at].Key == key {
			return at
		}
	}
	return -1
}

// Kind tells the type.
func (v Value) Kind() Kind { return v.kind }

// IsAbsent reports whether there is no value at all.
func (v Value) IsAbsent() bool { return v.kind == KindAbsent }

// IsNull reports whether the value is null.
func (v Value) IsNull() bool { return v.kind == KindNull }

// IsTrue reports whether the value is the boolean true.
func (v Value) IsTrue() bool { return v.kind == KindBool && v.text == "true" }

// Text gives a string, or the JSON of a number or a boolean. For other kinds it is empty.
func (v Value) Text() string { return v.text }

// Items gives an array's items, which must not be changed. For other kinds it is nil.
func (v Value) Items() []Value {
	if v.box == nil {
		return nil
	}
	return v.box.items
}

// Members gives an object's members, which must not be changed. For other kinds it is nil.
func (v Value) Members() []Member {
	if v.box == nil {
		return nil
	}
	return v.box.members
}

// File gives a binary value's file. For other kinds it is nil.
func (v Value) File() *File {
	if v.box == nil {
		return nil
	}
	return v.box.file
}

// Get gives the value of a key, which is absent if v is no object that has it.
func (v Value) Get(key string) Value {
	if v.kind == KindObject {
		if at := v.box.find(key); at >= 0 {
			return v.box.members[at].Value
		}
	}
	return Value{}
}

// Has reports whether v is an object with this key.
func (v Value) Has(key string) bool { return v.kind == KindObject && v.box.find(key) >= 0 }

// Strings gives the texts of an array's items.
func (v Value) Strings() []string {
	var texts []string
	for _, item := range v.Items() {
		texts = append(texts, item.text)
	}
	return texts
}

// Identity tells one array, object or file from another. It can be the key of a map.
type Identity struct{ box *box }

// Identity is the same for all copies of an array, an object or a file, and zero for other kinds.
func (v Value) Identity() Identity { return Identity{v.box} }
