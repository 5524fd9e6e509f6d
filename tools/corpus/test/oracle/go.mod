module oracle

go 1.26

require genruntime v0.0.0

replace genruntime => ../../../../packages/go/runtime
