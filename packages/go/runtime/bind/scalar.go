package bind

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"genruntime/value"
)

// scalar reads a value whose type has no parts that a codec knows of.
func (d *decoder) scalar(c *Codec, v value.Value, into reflect.Value) *Error {
	switch c.form {
	case formAny:
		into.Set(reflect.ValueOf(plain(v)))
	case formBool:
		if v.Kind() != value.KindBool {
			return mustBe("a boolean")
		}
		into.SetBool(v.IsTrue())
	case formInt, formUint, formFloat, formNumber:
		return decodeNumber(c, v, into)
	case formFile:
		return decodeFile(v, into.Addr().Interface().(*value.File))
	case formForeign:
		if err := json.Unmarshal(value.Append(nil, v), into.Addr().Interface()); err != nil {
			return &Error{Message: "is not valid for its type"}
		}
	default:
		return d.text(c, v, into)
	}
	return nil
}

func decodeNumber(c *Codec, v value.Value, into reflect.Value) *Error {
	switch {
	case (c.form == formInt || c.form == formUint) && !v.IsInteger():
		return mustBe("an integer")
	case v.Kind() != value.KindNumber:
		return mustBe("a number")
	case c.form == formInt:
		n, ok := v.Int()
		if !ok || into.OverflowInt(n) {
			most := int64(math.MaxInt64) >> (64 - c.typ.Bits())
			return mustBe(fmt.Sprintf("from %d to %d", -most-1, most))
		}
		into.SetInt(n)
	case c.form == formUint:
		n, ok := v.Uint()
		if !ok || into.OverflowUint(n) {
			return mustBe(fmt.Sprintf("from 0 to %d", uint64(math.MaxUint64)>>(64-c.typ.Bits())))
		}
		into.SetUint(n)
	case c.form == formFloat:
		f := v.Float()
		if c.typ.Bits() == 32 {
			// The digits of the largest float32 are a little past it, and rounding twice can miss the nearest.
			f, _ = strconv.ParseFloat(v.Text(), 32)
		}
		if math.IsInf(f, 0) {
			return &Error{Message: "is too large a number"}
		}
		into.SetFloat(f)
	default:
		into.SetString(v.Text())
	}
	return nil
}

func decodeFile(v value.Value, into *value.File) *Error {
	switch v.Kind() {
	case value.KindFile:
		*into = *v.File()
	case value.KindString:
		*into = value.File{Size: int64(len(v.Text())), Content: strings.NewReader(v.Text())}
	default:
		return mustBe("a file")
	}
	return nil
}

func (d *decoder) text(c *Codec, v value.Value, into reflect.Value) *Error {
	text, ok := v.Text(), v.Kind() == value.KindString
	if v.Kind() == value.KindFile {
		var err *Error
		if text, err = readFile(v.File()); err != nil {
			return err
		}
	} else if !ok {
		return mustBe("a string")
	}
	switch c.form {
	case formString:
		into.SetString(text)
	case formTime:
		if *into.Addr().Interface().(*time.Time), ok = parseTime(text, d.Lenient); !ok {
			return mustBe("a date-time")
		}
	case formDate:
		if *into.Addr().Interface().(*Date), ok = parseDate(text, d.Lenient); !ok {
			return mustBe("a date")
		}
	case formBytes:
		data, err := base64.RawStdEncoding.DecodeString(standardBase64.Replace(strings.TrimRight(text, "=")))
		if err != nil {
			return mustBe("base64")
		}
		into.SetBytes(data)
	}
	return nil
}

var standardBase64 = strings.NewReplacer("-", "+", "_", "/")

func readFile(file *value.File) (string, *Error) {
	var text strings.Builder
	if file.Content != nil {
		if _, err := io.Copy(&text, file.Content); err != nil {
			return "", &Error{Message: "is a file that can't be read"}
		}
	}
	return text.String(), nil
}

// plain gives a value as encoding/json would with UseNumber.
func plain(v value.Value) any {
	switch v.Kind() {
	case value.KindBool:
		return v.IsTrue()
	case value.KindNumber:
		return json.Number(strings.Clone(v.Text()))
	case value.KindString:
		return v.Text()
	case value.KindFile:
		return *v.File()
	case value.KindArray:
		items := make([]any, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = plain(item)
		}
		return items
	case value.KindObject:
		members := make(map[string]any, len(v.Members()))
		for _, m := range v.Members() {
			members[strings.Clone(m.Key)] = plain(m.Value)
		}
		return members
	}
	return nil
}
