package schema

import "genruntime/value"

// Type is a name that the type keyword takes.
type Type string

// The types of JSON Schema.
const (
	TypeNull    Type = "null"
	TypeBoolean Type = "boolean"
	TypeInteger Type = "integer"
	TypeNumber  Type = "number"
	TypeString  Type = "string"
	TypeArray   Type = "array"
	TypeObject  Type = "object"
)

// Kinds is a set of kinds of value.
type Kinds uint16

// Each value is of one of these kinds.
const (
	KindNull Kinds = 1 << iota
	KindBoolean
	KindInteger
	// KindFraction is a number that is not whole.
	KindFraction
	KindString
	KindArray
	KindObject
	KindFile
	// KindAbsent is the kind of the zero Value.
	KindAbsent
)

// Sets of several kinds.
const (
	Numeric   = KindInteger | KindFraction
	Container = KindArray | KindObject
	AnyKind   = KindAbsent<<1 - 1
)

// Has reports whether k has any of the kinds in other.
func (k Kinds) Has(other Kinds) bool {
	return k&other != 0
}

// KindOf returns the kind of v. A number such as 1.0 or 1e3 is an integer.
func KindOf(v value.Value) Kinds {
	switch v.Kind() {
	case value.KindString:
		return KindString
	case value.KindNumber:
		if v.IsInteger() {
			return KindInteger
		}
		return KindFraction
	case value.KindObject:
		return KindObject
	case value.KindArray:
		return KindArray
	case value.KindBool:
		return KindBoolean
	case value.KindNull:
		return KindNull
	case value.KindFile:
		return KindFile
	}
	return KindAbsent
}

// TypeOf returns the narrowest type of v. A file is a string, and an absent value has none.
func TypeOf(v value.Value) Type {
	switch KindOf(v) {
	case KindNull:
		return TypeNull
	case KindBoolean:
		return TypeBoolean
	case KindInteger:
		return TypeInteger
	case KindFraction:
		return TypeNumber
	case KindString, KindFile:
		return TypeString
	case KindArray:
		return TypeArray
	case KindObject:
		return TypeObject
	}
	return ""
}

// KindsOf returns the kinds that any of types allows.
func KindsOf(types ...Type) Kinds {
	var kinds Kinds
	for _, t := range types {
		switch t {
		case TypeNull:
			kinds |= KindNull
		case TypeBoolean:
			kinds |= KindBoolean
		case TypeInteger:
			kinds |= KindInteger
		case TypeNumber:
			kinds |= Numeric
		case TypeString:
			kinds |= KindString
		case TypeArray:
			kinds |= KindArray
		case TypeObject:
			kinds |= KindObject
		}
	}
	return kinds
}
