-- Reads the name of a download.


{-| The name that a response gives its file, made safe: it is no path, and hides neither itself nor its ending.
-}
fileName : Response -> Maybe String
fileName response =
    let
        parameters =
            parametersOf (headerIn response "content-disposition")

        extended value =
            case String.split "'" value of
                charset :: _ :: escaped ->
                    if isLatin1 (String.toLower charset) then
                        Just (unescapeLatin1 (String.join "'" escaped))

                    else
                        Url.percentDecode (String.join "'" escaped)

                _ ->
                    Nothing

        -- A header comes with a character for each byte, and many servers put UTF-8 there.
        plain value =
            String.toList value |> List.map escapeByte |> String.concat |> Url.percentDecode |> Maybe.withDefault value

        escapeByte char =
            if Char.toCode char > 255 then
                String.fromChar char

            else
                "%" ++ String.concat (List.map (\digit -> String.slice digit (digit + 1) hexDigits) [ Char.toCode char // 16, modBy 16 (Char.toCode char) ])
    in
    first [ Maybe.andThen extended (Dict.get "filename*" parameters), Maybe.map plain (Dict.get "filename" parameters) ]
        |> Maybe.andThen safeName


unescapeLatin1 : String -> String
unescapeLatin1 escaped =
    let
        digit =
            String.fromChar >> (\char -> List.sum (String.indexes char hexDigits))

        restore index piece =
            if index == 0 then
                piece

            else
                String.cons (Char.fromCode (String.foldl (\char code -> code * 16 + digit char) 0 (String.toLower (String.left 2 piece)))) (String.dropLeft 2 piece)
    in
    String.concat (List.indexedMap restore (String.split "%" escaped))


safeName : String -> Maybe String
safeName offered =
    let
        -- Control characters, and those that change the direction of text.
        isUnsafe char =
            String.any ((==) char) "<>:\"|?*"
                || List.any (\( low, high ) -> Char.toCode char >= low && Char.toCode char <= high)
                    [ ( 0, 31 ), ( 127, 159 ), ( 0x061C, 0x061C ), ( 0x200E, 0x200F ), ( 0x202A, 0x202E ), ( 0x2066, 0x2069 ) ]

        replace char =
            if isUnsafe char then
                '_'

            else
                char

        -- The middle gives way, which keeps the ending.
        fit chars =
            if Bytes.Encode.getStringWidth (String.fromList chars) < 255 then
                String.fromList chars

            else
                fit (List.take (List.length chars - 20) chars ++ List.drop (List.length chars - 19) chars)

        strip name =
            if String.startsWith "." name then
                strip (String.trim (String.dropLeft 1 name))

            else if String.endsWith "." name then
                strip (String.trim (String.dropRight 1 name))

            else
                name

        safe =
            String.split "/" (String.replace "\\" "/" offered)
                |> List.foldl always ""
                |> String.right 1000
                |> String.toList
                |> List.map replace
                |> fit
                |> String.trim
                |> strip

        stem =
            String.toLower (String.trim (String.concat (List.take 1 (String.split "." safe))))
    in
    if safe == "" then
        Nothing

    else if List.member stem [ "con", "prn", "aux", "nul" ] || (String.length stem == 4 && List.member (String.left 3 stem) [ "com", "lpt" ] && String.all Char.isDigit (String.right 1 stem)) then
        Just ("_" ++ safe)

    else
        Just safe


hexDigits : String
hexDigits =
    "0123456789abcdef"
