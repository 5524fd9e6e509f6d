package value

import "strings"

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// PointerTo gives the JSON pointer of a key or an index inside the place that parent names.
func PointerTo(parent, key string) string { return parent + "/" + pointerEscapes.Replace(key) }
