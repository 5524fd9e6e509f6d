-- Reads server-sent events.


{-| The JSON data of each event of a stream, up to a `[DONE]`. Empty data and named events that are no JSON are skipped.
-}
eventData : Decoder a -> String -> Result String (List a)
eventData decoder stream =
    let
        start =
            { name = "", data = [], found = [], isDone = False }

        step line state =
            if state.isDone then
                state

            else if line == "" then
                finish (String.trim (String.join "\n" (List.reverse state.data))) state

            else if String.startsWith "data:" line then
                { state | data = String.dropLeft 5 line :: state.data }

            else if String.startsWith "event:" line then
                { state | name = String.trim (String.dropLeft 6 line) }

            else
                state

        finish data state =
            if data == "[DONE]" then
                { state | isDone = True }

            else if data == "" || not (state.name == "" || state.name == "message" || isJson data) then
                { start | found = state.found }

            else
                { start | found = data :: state.found }

        isJson data =
            Decode.decodeString (Decode.succeed ()) data == Ok ()

        -- What follows the last line break is unfinished.
        finished =
            String.lines stream |> List.reverse |> List.drop 1 |> List.reverse
    in
    List.foldl (\data -> Result.map2 (::) (parse decoder data)) (Ok []) (List.foldl step start finished).found
