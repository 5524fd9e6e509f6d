package bind

// Nullable is a value, or null. Its zero value is absent where the property is optional, and otherwise null.
type Nullable[T any] struct {
	// Value is nil for null, and for what is absent.
	Value *T
	// Null tells null from absent.
	Null bool
}

type nullable interface{ isNullable() }

func (Nullable[T]) isNullable() {}

// Get gives the value, or false if it is null or absent.
func (n Nullable[T]) Get() (v T, ok bool) {
	if n.Value == nil {
		return v, false
	}
	return *n.Value, true
}

// MarshalJSON implements [encoding/json.Marshaler].
func (n Nullable[T]) MarshalJSON() ([]byte, error) { return Marshal(n.Value) }

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (n *Nullable[T]) UnmarshalJSON(data []byte) error { return Unmarshal(data, n) }
