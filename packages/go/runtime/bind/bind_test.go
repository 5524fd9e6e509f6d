package bind

import (
	"encoding/json"
	"errors"
	"iter"
	"math"
	"net/netip"
	"reflect"
	"strings"
	"testing"
	"time"

	"genruntime/value"
)

type color string

func (c color) Valid() bool { return c == "red" }

type cat struct {
	Kind  string `json:"kind" const:"cat"`
	Lives *int8  `json:"lives,omitzero"`
}

type dog struct {
	Bark bool `json:"bark"`
}

type pet struct {
	Cat  *cat           `branch:"" when:"kind=cat"`
	Dog  *dog           `branch:"" when:"kind=dog&kind=a%2Cb"`
	Rest map[string]any `rest:""`
}

type left struct {
	A     *int64 `json:"a,omitzero"`
	Next  *both  `json:"next,omitzero"`
	Inner *cat   `json:"inner,omitzero"`
}

type right struct {
	B     *int64 `json:"b,omitzero"`
	Next  *both  `json:"next,omitzero"`
	Inner *dog   `json:"inner,omitzero"`
}

type both struct {
	Color  *color         `branch:""`
	Time   *time.Time     `branch:""`
	String *string        `branch:"Text"`
	List   []both         `branch:""`
	Left   *left          `branch:""`
	Right  *right         `branch:""`
	Rest   map[string]any `rest:""`
}

type pair struct {
	First  string    `item:""`
	Second *bool     `item:"" json:",omitzero"`
	Rest   []float64 `rest:""`
}

type everything struct {
	ID      int64                `json:"id"`
	Size    *uint64              `json:"size,omitzero"`
	Note    Nullable[string]     `json:"note,omitzero"`
	Next    Nullable[everything] `json:"next,omitzero"`
	Tags    []string             `json:"tags,omitzero"`
	Odd     *string              `json:",omitzero" key:"a,\"b"`
	Day     *Date                `json:"day,omitzero"`
	At      *time.Time           `json:"at,omitzero"`
	Data    []byte               `json:"data,omitzero"`
	Address *netip.Addr          `json:"address,omitzero"`
	Pet     *pet                 `json:"pet,omitzero"`
	Both    *both                `json:"both,omitzero"`
	Pair    *pair                `json:"pair,omitzero"`
	Rest    map[string]any       `rest:""`
}

func decoded[T any](text string, options *Options) (out T, err error) {
	err = CodecOf(reflect.TypeFor[T]()).Decode(value.MustParse(text), reflect.ValueOf(&out).Elem(), options)
	return out, err
}

// written checks that both ways of writing agree.
func written(t *testing.T, from any) value.Value {
	t.Helper()
	data, err := Marshal(from)
	v, otherErr := ValueOf(from)
	if err != nil || otherErr != nil || v.String() != string(data) {
		t.Fatalf("%s (%v) differs from %s (%v)", data, err, v, otherErr)
	}
	return v
}

var unchanged = []string{
	`{"id":9223372036854775807,"size":18446744073709551615,"ID":"other","x":[1e400,{"y":null}]}`,
	`{"id":1.0,"note":null,"tags":[],"a,\"b":"","next":{"id":2,"note":"","next":null}}`,
	`{"id":0,"day":"2024-02-29","at":"2024-02-29T10:00:00.5+02:00","data":"","address":"::1"}`,
	`{"id":0,"pet":{"kind":"a,b","bark":true,"extra":1},"pair":["a",false,1.5]}`,
	`{"id":0,"pet":{"kind":"newer","wings":2},"pair":["a"]}`,
	`{"id":0,"both":{"a":1,"b":2,"c":3,"next":["red","blue",[]]}}`,
	`{"id":0,"both":{"inner":{"kind":"cat","lives":9,"bark":true}}}`,
	`{"id":0,"both":` + strings.Repeat(`{"a":1,"b":2,"next":`, 200) + `{}` + strings.Repeat(`}`, 201),
}

func TestNothingIsLost(t *testing.T) {
	for _, text := range unchanged {
		out, err := decoded[everything](text, nil)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if v := written(t, out); !value.Equal(v, value.MustParse(text)) {
			t.Errorf("%s became %s", text, v)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, text := range unchanged[:len(unchanged)-1] {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var first, second everything
		if Unmarshal([]byte(text), &first) != nil {
			return
		}
		// A null in the place of a union leaves it with no branch.
		data, err := Marshal(first)
		if err != nil {
			return
		}
		if err := Unmarshal(data, &second); err != nil {
			t.Fatalf("%s can't be read again: %v", data, err)
		}
		written(t, first)
	})
}

func TestBranches(t *testing.T) {
	for text, want := range map[string]string{
		`"red"`: "Color", `"blue"`: "String", `"2024-01-01T00:00:00Z"`: "Time", `[]`: "List",
		`{"b":1}`: "Right", `{"a":1}`: "Left", `{"a":1,"b":1}`: "Left Right", `{"c":1}`: "Left Rest",
	} {
		out, _ := decoded[both](text, nil)
		var set []string
		for f, v := range reflect.ValueOf(out).Fields() {
			if !v.IsZero() {
				set = append(set, f.Name)
			}
		}
		if got := strings.Join(set, " "); got != want {
			t.Errorf("%s set %s, want %s", text, got, want)
		}
	}
	refusing := &Options{Fits: func(string, value.Value) bool { return false }}
	if out, _ := decoded[both](`"blue"`, refusing); out.String != nil {
		t.Error("a branch was taken though its schema refuses")
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		`{"id":9223372036854775808}`:         "value/id must be from -9223372036854775808 to 9223372036854775807",
		`{"pet":{"kind":"cat","lives":200}}`: "value/pet/lives must be from -128 to 127",
		`{"tags":["a",1]}`:                   "value/tags/1 must be a string",
		`{"pair":["a",true,1e999]}`:          "value/pair/2 is too large a number",
		`{"at":"2024-01-01T00:00:00"}`:       "value/at must be a date-time",
		`{"both":true}`:                      "value/both fits no branch of its union",
	} {
		if _, err := decoded[everything](text, nil); err == nil || err.Error() != want {
			t.Errorf("%s gave %v, want %s", text, err, want)
		}
	}
	cycle := &left{}
	cycle.Next = &both{Left: cycle}
	for _, from := range []any{math.NaN(), pet{}, cycle, time.Unix(1<<40, 0), pair{Rest: []float64{1}}} {
		if data, err := Marshal(from); err == nil {
			t.Errorf("%T gave %.50s", from, data)
		}
	}
}

func TestWhatIsFilledIn(t *testing.T) {
	from := []any{pet{Cat: &cat{}}, pet{Dog: &dog{}}, []int(nil), map[string]int(nil), Nullable[int]{},
		Date{}, File{Content: strings.NewReader("a")}, struct{ N json.Number }{"1"}}
	const want = `[{"kind":"cat"},{"bark":false,"kind":"dog"},[],{},null,"0001-01-01","a",{"N":1}]`
	if data, err := Marshal(from); string(data) != want {
		t.Errorf("got %s, %v", data, err)
	}
}

type File = value.File

func TestTimes(t *testing.T) {
	for text, want := range map[string]string{
		"1998-12-31t23:59:60z": "1999-01-01T00:00:00Z", "2024-01-02 03:04:05": "2024-01-02T03:04:05Z",
		"2024-01-02T03:04:05.25+0100": "2024-01-02T03:04:05.25+01:00",
	} {
		if got, ok := parseTime(text, true); !ok || got.Format(time.RFC3339Nano) != want {
			t.Errorf("%s gave %v", text, got)
		}
	}
}

func TestStreams(t *testing.T) {
	var message struct {
		Body iter.Seq2[dog, error] `body:"application/jsonl"`
	}
	f := MessageOf(reflect.TypeOf(message)).Field("body", "application/jsonl")
	field := reflect.ValueOf(&message).Elem().Field(f.Index)
	f.SetItems(field, func(yield func(value.Value, error) bool) {
		_ = yield(value.MustParse(`{"bark":true}`), nil) && yield(value.Int(1), nil) && yield(value.Object(), nil)
	}, nil, nil)
	var got []string
	for v, err := range f.Items(field) {
		if fault, ok := errors.AsType[*Error](err); ok {
			v = value.String(fault.Message)
		}
		got = append(got, v.String())
	}
	if want := `{"bark":true} "must be an object"`; strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestEveryFloat32IsReadBack(t *testing.T) {
	// The last is one that a detour through float64 rounds the wrong way.
	for _, want := range []float32{math.MaxFloat32, -math.MaxFloat32, math.SmallestNonzeroFloat32, 7.038531e-26} {
		if got, err := decoded[float32](written(t, want).String(), nil); got != want || err != nil {
			t.Errorf("%v came back as %v, %v", want, got, err)
		}
	}
	if _, err := decoded[float32]("3.5e38", nil); err == nil {
		t.Error("a number past the range was taken")
	}
}

func TestOwnBytesTravelAsBase64(t *testing.T) {
	type digest []byte
	type level uint8
	if got, err := decoded[digest](`"AQI="`, nil); err != nil || written(t, got).String() != `"AQI="` {
		t.Errorf("got %v, %v", got, err)
	}
	if got := written(t, []level{1, 2}).String(); got != "[1,2]" {
		t.Errorf("got %s", got)
	}
}

func TestWhatCannotBeMeantIsRefused(t *testing.T) {
	for want, from := range map[string]any{
		"several branches": pet{Cat: &cat{}, Dog: &dog{}},
		"not set":          value.File{},
	} {
		if _, err := ValueOf(from); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%T gave the error %v, which does not say %q", from, err, want)
		}
	}
}
