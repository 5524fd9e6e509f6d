// Command oracle reads questions about patterns and formats from a file, and
// prints the runtime's answers for a test to compare with JavaScript's.
package main

import (
	"encoding/json"
	"log"
	"os"

	"genruntime/formats"
	"genruntime/pattern"
)

type question struct {
	Pattern, Format string
	Texts           []string
}

// answer gives a verdict for each text, or nil where the budget ran out. For a
// pattern that is not valid, it is the error.
func answer(q question) any {
	p, err := pattern.Compile(q.Pattern)
	if err != nil {
		return err.Error()
	}
	verdicts := make([]any, len(q.Texts))
	for i, text := range q.Texts {
		if q.Format != "" {
			verdicts[i] = formats.Check(q.Format)(text)
		} else if matched, decided := p.Test(text, &pattern.Budget{}); decided {
			verdicts[i] = matched
		}
	}
	return verdicts
}

func main() {
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var questions []question
	if err := json.Unmarshal(data, &questions); err != nil {
		log.Fatal(err)
	}
	answers := make([]any, len(questions))
	for i, q := range questions {
		answers[i] = answer(q)
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}
