-- Builds and writes multipart bodies.


{-| Files go last, so that a server that streams them has every other field first.
-}
multipartBody : List ( String, Style ) -> List Part -> Body
multipartBody styles parts =
    let
        textPart ( key, one ) =
            ValuePart key (Encode.string one)

        jsonPart =
-- #if typedParts
            textPart >> TypedPart "application/json"
-- #else
            textPart
-- #end

        itemPart name one =
            if isSingle one then
                textPart ( name, toText one )

            else
                jsonPart ( name, toText one )

        spread part =
            case part of
                ValuePart name value ->
                    case ( styleOf styles name, partsOf value ) of
                        ( AsJson, _ ) ->
                            ( [ jsonPart ( name, Encode.encode 0 value ) ], [] )

                        ( AsText, Items items ) ->
                            ( List.map (itemPart name) items, [] )

                        ( AsText, Fields _ ) ->
                            ( [ itemPart name value ], [] )

                        ( style, _ ) ->
                            if isNull value then
                                ( [], [] )

                            else
                                ( List.map textPart (pairs identity identity style name value), [] )

                _ ->
                    ( [], [ part ] )

        ( values, files ) =
            List.unzip (List.map spread parts)
    in
    MultipartBody (List.concat (values ++ files))


{-| Gives parts the media types that their fields list. A file that knows what it is keeps its own.
-}
withPartTypes : List ( String, List String ) -> Body -> Body
withPartTypes listed content =
    let
        typed name isWanted part =
            List.concatMap Tuple.second (List.filter (\( key, _ ) -> key == name) listed)
                |> List.filter (\mediaType -> isWanted mediaType && not (String.contains "*" mediaType))
                |> List.head
                |> Maybe.map (\mediaType -> TypedPart mediaType part)

        lists name test =
            List.any (\( key, mediaTypes ) -> key == name && test mediaTypes) listed

        label part =
            case part of
                TypedPart _ ((ValuePart name _) as inner) ->
                    if lists name (not << List.any isJsonType) then
                        inner

                    else
                        Maybe.withDefault part (typed name isJsonType inner)

                ValuePart name _ ->
                    if lists name (List.member "text/plain") then
                        part

                    else
                        Maybe.withDefault part (typed name (always True) part)

                FilePart name file ->
                    if File.mime file == "" || File.mime file == bytesType then
                        if lists name (List.member bytesType) then
                            part

                        else
                            Maybe.withDefault part (typed name (always True) part)

                    else if lists name ((==) [ bytesType ]) then
                        TypedPart bytesType part

                    else
                        part

                TypedPart _ _ ->
                    part
    in
    case content of
        MultipartBody parts ->
            MultipartBody (List.map label parts)

        _ ->
            content


{-| The browser gives a field a media type only by making a file of it. So a body with a `TypedPart` is written here.
-}
writeParts : Body -> Maybe (Task x Body)
writeParts content =
    let
        contentOf part =
            case part of
                ValuePart _ value ->
                    Task.succeed (Bytes.Encode.encode (Bytes.Encode.string (toText value)))

                FilePart _ file ->
                    File.toBytes file

                TypedPart _ inner ->
                    contentOf inner

        isTyped part =
            case part of
                TypedPart _ _ ->
                    True

                _ ->
                    False

        assemble parts contents boundary =
            List.map2 (\part one -> [ Bytes.Encode.string ("--" ++ boundary ++ lineEnd ++ partHead "" part ++ lineEnd), Bytes.Encode.bytes one, Bytes.Encode.string lineEnd ]) parts contents
                ++ [ [ Bytes.Encode.string ("--" ++ boundary ++ "--" ++ lineEnd) ] ]
                |> List.concat
                |> Bytes.Encode.sequence
                |> Bytes.Encode.encode
                |> BytesBody ("multipart/form-data; boundary=" ++ boundary)
    in
    case content of
        MultipartBody parts ->
            if List.any isTyped parts then
                Task.sequence (List.map contentOf parts)
                    |> Task.map (\contents -> Maybe.withDefault content (Maybe.map (assemble parts contents) (boundaryFor contents)))
                    |> Just

            else
                Nothing

        _ ->
            Nothing


partHead : String -> Part -> String
partHead mediaType part =
    let
        quoted name =
            "\"" ++ List.foldl (\sign -> String.replace sign (escape sign)) name [ "\"", "\u{000D}", "\n" ] ++ "\""

        disposition name =
            "Content-Disposition: form-data; name=" ++ quoted name

        typeLine candidates =
            String.concat (List.map (\one -> "Content-Type: " ++ one ++ lineEnd) (List.take 1 (List.filter ((/=) "") candidates)))
    in
    case part of
        ValuePart name value ->
            if mediaType == "" || isJsonType mediaType || String.all (\char -> Char.toCode char < 128) (toText value) then
                disposition name ++ lineEnd ++ typeLine [ mediaType ]

            else
                disposition name ++ lineEnd ++ typeLine [ mediaType ++ "; charset=utf-8" ]

        FilePart name file ->
            disposition name ++ "; filename=" ++ quoted (File.name file) ++ lineEnd ++ typeLine [ mediaType, File.mime file, bytesType ]

        TypedPart own inner ->
            partHead own inner


{-| There is no chance to draw on, so it is a run of one character that no content has.
Such a run would cover one of the words at every 32nd byte, and so only those are read.
-}
boundaryFor : List Bytes -> Maybe String
boundaryFor contents =
    let
        step ( left, seen ) =
            if left < 4 then
                Bytes.Decode.succeed (Bytes.Decode.Done seen)

            else
                Bytes.Decode.map2 (\word _ -> Bytes.Decode.Loop ( left - 32, note word seen ))
                    (Bytes.Decode.unsignedInt32 Bytes.BE)
                    (Bytes.Decode.bytes (min 32 left - 4))

        note word seen =
            if modBy 0x01010101 word == 0 then
                Dict.insert (modBy 256 word) () seen

            else
                seen

        runs =
            List.foldl (\one seen -> Maybe.withDefault seen (Bytes.Decode.decode (Bytes.Decode.loop ( Bytes.width one, seen ) step) one)) Dict.empty contents
    in
    List.concat [ List.range 97 122, List.range 65 90, List.range 48 57 ]
        |> List.filter (\code -> not (Dict.member code runs))
        |> List.head
        |> Maybe.map (Char.fromCode >> String.fromChar >> String.repeat 40)


lineEnd : String
lineEnd =
    "\u{000D}\n"


{-| A part for each field of an object.
-}
valueParts : Value -> List Part
valueParts value =
    List.map (\( name, part ) -> ValuePart name part) (fieldsOf value)


{-| A part, if there is a value.
-}
valuePart : String -> Maybe Value -> List Part
valuePart name value =
    List.map (ValuePart name) (toList value)


{-| A part for each file.
-}
fileParts : String -> List File -> List Part
fileParts name files =
    List.map (FilePart name) files


{-| Like `emptyAt`, for the parts of a form.
-}
emptyPartsAt : List (List String) -> List Part -> List Part
emptyPartsAt paths =
    List.map
        (\part ->
            case part of
                ValuePart name value ->
                    ValuePart name (emptyAt (pathsWithin name paths) value)

                _ ->
                    part
        )
