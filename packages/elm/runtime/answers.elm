-- Describes the responses that an operation declares.


{-| What one status means in one media type. `status` is a code, a range such as `4XX`, or `default`.
-}
type alias Answer failure success =
    { status : String
    , reader : Reader (Result failure success)
    }


{-| Reads a body. An empty media type stands for no body.
-}
type alias Reader a =
    { mediaType : String
    , isBinary : Bool
    , read : Response -> Bytes -> Result String a
    }


{-| An answer that is a success.
-}
success : String -> Reader success -> Answer failure success
success code reader =
    Answer code (map Ok reader)


{-| An answer that is a declared failure.
-}
failure : String -> Reader failure -> Answer failure success
failure code reader =
    Answer code (map Err reader)


{-| From its media type and its decoder.
-}
json : String -> Decoder a -> Reader a
json mediaType decoder =
    Reader mediaType
        False
        (\response _ ->
            if response.body == "" then
                Err "The body is empty."

            else
                parse decoder response.body
        )


{-| The body as it is.
-}
text : String -> Reader String
text mediaType =
    Reader mediaType False (\response _ -> Ok response.body)


{-| A scalar that is sent as text.
-}
textAs : String -> Decoder a -> Reader a
textAs mediaType decoder =
    Reader mediaType False <|
        \response _ ->
            case Decode.decodeValue decoder (Encode.string response.body) of
                Ok value ->
                    Ok value

                Err _ ->
                    parse decoder response.body


{-| JSON Lines or a JSON text sequence, once it has ended.
-}
lines : String -> Decoder a -> Reader (List a)
lines mediaType decoder =
    Reader mediaType False <|
        \response _ ->
            String.split
                (if String.contains "json-seq" mediaType then
                    "\u{001E}"

                 else
                    "\n"
                )
                response.body
                |> List.filter (\line -> String.trim line /= "")
                |> List.foldr (\line -> Result.map2 (::) (parse decoder line)) (Ok [])


{-| The body as it is.
-}
bytes : String -> Reader Bytes
bytes mediaType =
    Reader mediaType True (\_ content -> Ok content)


{-| The value for an answer that has no body.
-}
empty : a -> Reader a
empty value =
    status (always value)


{-| Like `empty`, for a range of statuses.
-}
status : (Int -> a) -> Reader a
status toValue =
    Reader "" False (\response _ -> Ok (toValue response.status))


{-| Changes what a reader gives.
-}
map : (a -> b) -> Reader a -> Reader b
map change =
    mapReader (always change)


{-| Like `map`, for a range of statuses.
-}
mapWithStatus : (Int -> a -> b) -> Reader a -> Reader b
mapWithStatus change =
    mapReader (.status >> change)


mapReader : (Response -> a -> b) -> Reader a -> Reader b
mapReader change reader =
    Reader reader.mediaType reader.isBinary (\response content -> Result.map (change response) (reader.read response content))


parse : Decoder a -> String -> Result String a
parse decoder =
    Decode.decodeString decoder >> Result.mapError Decode.errorToString
