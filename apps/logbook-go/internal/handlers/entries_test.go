package handlers_test

import (
	"testing"

	"logbook/api/apitest"
)

func TestListEntries(t *testing.T) {
	apitest.Operation(t, start, "listEntries")
}

func TestAddEntries(t *testing.T) {
	apitest.Operation(t, start, "addEntries")
}

func TestGetEntry(t *testing.T) {
	apitest.Operation(t, start, "getEntry")
}

func TestFollowEntries(t *testing.T) {
	apitest.Operation(t, start, "followEntries")
}

func TestUploadLog(t *testing.T) {
	apitest.Operation(t, start, "uploadLog")
}
