package value

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func standard(t *testing.T, text string) (v any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&v); err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return v
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`{"a":[1,-0.5e+3,true,null],"a":"\u00e9\ud83d\ude00\ud800\n","__proto__":{}}`,
		`[1,]`, `{"a":1,}`, `01`, `1.`, `"\x"`, "\"\t\"", "\"\xff\"", ` [ ] `, ``, "1\x00", `"\u+123"`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		v, err := Parse(text, MaxNesting)
		if valid := json.Valid([]byte(text)) && utf8.ValidString(text); valid != (err == nil) {
			t.Fatalf("%q: valid is %v, but got %v", text, valid, err)
		}
		if err != nil {
			return
		}
		if !reflect.DeepEqual(standard(t, v.String()), standard(t, text)) || !Equal(v, MustParse(v.String())) {
			t.Fatalf("%q became %s", text, v)
		}
		if items := v.Items(); len(items) > 1 {
			checkNumbers(t, items[0], items[1])
		}
	})
}

func checkNumbers(t *testing.T, a, b Value) {
	for _, v := range []Value{a, b} {
		if _, exponent, _ := strings.Cut(strings.ToLower(v.Text()), "e"); v.Kind() != KindNumber || len(exponent) > 3 {
			return
		}
	}
	x, _ := new(big.Rat).SetString(a.Text())
	y, _ := new(big.Rat).SetString(b.Text())
	n, isInt64 := a.Int()
	_, isUint64 := a.Uint()
	switch {
	case CompareNumbers(a, b) != x.Cmp(y):
		t.Errorf("%s and %s are in the wrong order", a, b)
	case a.IsInteger() != x.IsInt(), isInt64 != (x.IsInt() && x.Num().IsInt64()),
		isUint64 != (x.IsInt() && x.Num().IsUint64()), isInt64 && n != x.Num().Int64():
		t.Errorf("%s is misread as an integer", a)
	}
}

func TestNumbers(t *testing.T) {
	numbers := MustParse(`[0,-0,0.0,1,1.0,10e-1,1e2,100,0.1,-0.1,-1,1.25,1.5,1.50,-1.5,-1.25,-0.0,9007199254740993,9223372036854775807,
		9223372036854775808,-9223372036854775808,18446744073709551615,18446744073709551616,1.5e300,1e-300]`).Items()
	for _, a := range numbers {
		for _, b := range numbers {
			checkNumbers(t, a, b)
		}
	}
	huge := Number("1e99999999999999999999")
	if _, fits := huge.Int(); fits || !huge.IsInteger() || !math.IsInf(huge.Float(), 1) {
		t.Error("a huge exponent is misread")
	}
	for f, want := range map[float64]string{1e21: "1e+21", 1e-7: "1e-7", 0.5: "0.5", 1e20: "100000000000000000000"} {
		if got := Float(f).Text(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNesting(t *testing.T) {
	if _, err := Parse(`[{"a":[]},[]]`, 3); err != nil {
		t.Error(err)
	}
	if _, err := Parse(`[{"a":[]}]`, 2); !errors.Is(err, ErrTooDeep) {
		t.Errorf("got %v", err)
	}
}

func TestManyKeys(t *testing.T) {
	var members []Member
	for i := range int64(60) {
		members = append(members, Member{Int(i % 30).Text(), Int(i)})
	}
	if v := Object(members...); len(v.Members()) != 30 || v.Get("7").Text() != "37" || v.Has("30") {
		t.Errorf("got %s", v)
	}
}
