module genruntime

go 1.26
