// Judge prints what the engine makes of each case in a file, a line for each,
// for the test that compares it with the TypeScript engine.
package main

import (
	"encoding/json"
	"log"
	"os"

	"genruntime/schema"
	"genruntime/value"
)

type finding struct {
	IsValid   bool            `json:"isValid"`
	Faults    [][2]string     `json:"faults"`
	Filled    json.RawMessage `json:"filled"`
	Concealed json.RawMessage `json:"concealed"`
}

func main() {
	text, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	out := json.NewEncoder(os.Stdout)
	for _, c := range value.MustParse(string(text)).Items() {
		graph := schema.NewGraph(c.Get("schemas"))
		var findings []finding
		for _, direction := range []schema.Direction{schema.Request, schema.Response} {
			for _, v := range c.Get("values").Items() {
				findings = append(findings, judge(schema.NewValidator(graph, direction), graph.Named("Root"), v))
			}
		}
		if err := out.Encode(findings); err != nil {
			log.Fatal(err)
		}
	}
}

func judge(validator *schema.Validator, s *schema.Schema, v value.Value) finding {
	shape := func(defaults bool) json.RawMessage {
		shaped, err := schema.NewShaper(validator, defaults).Shape(s, v)
		if err != nil {
			log.Fatal(err)
		}
		return value.Append(nil, shaped)
	}
	faults := [][2]string{}
	for fault := range validator.Explain(s, v, "") {
		faults = append(faults, [2]string{fault.Pointer, fault.Message})
	}
	return finding{validator.Fits(s, v), faults, shape(true), shape(false)}
}
