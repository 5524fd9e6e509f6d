-- Text as bytes, where the browser does not see to it.


{-| A byte order mark outranks the charset. Of a charset that is not known here, only ASCII can be read.
-}
decodeText : String -> Bytes -> Maybe String
decodeText charset content =
    let
        after skipped decoder =
            Bytes.Decode.decode (Bytes.Decode.andThen (\_ -> decoder (Bytes.width content - skipped)) (Bytes.Decode.bytes skipped)) content

        characters unit count =
            Bytes.Decode.loop ( count, "" ) <|
                \( left, done ) ->
                    if left <= 0 then
                        Bytes.Decode.succeed (Bytes.Decode.Done done)

                    else
                        Bytes.Decode.map (\one -> Bytes.Decode.Loop ( left - 1, done ++ one )) unit

        fromCode =
            Char.fromCode >> String.fromChar

        utf16 order size =
            characters (Bytes.Decode.map fromCode (Bytes.Decode.unsignedInt16 order)) (size // 2)

        -- A browser reads Latin-1 as Windows-1252.
        western code =
            if code >= 128 && code < 160 then
                String.slice (code - 128) (code - 127) "€\u{0081}‚ƒ„…†‡ˆ‰Š‹Œ\u{008D}Ž\u{008F}\u{0090}‘’“”•–—˜™š›œ\u{009D}žŸ"

            else
                fromCode code

        asWestern () =
            after 0 (characters (Bytes.Decode.map western Bytes.Decode.unsignedInt8))

        mark =
            Bytes.Decode.decode (Bytes.Decode.unsignedInt16 Bytes.BE) content
    in
    if mark == Just 0xEFBB then
        after 3 Bytes.Decode.string

    else if mark == Just 0xFEFF then
        after 2 (utf16 Bytes.BE)

    else if mark == Just 0xFFFE then
        after 2 (utf16 Bytes.LE)

    else if charset == "utf-16be" then
        after 0 (utf16 Bytes.BE)

    else if String.startsWith "utf-16" charset then
        after 0 (utf16 Bytes.LE)

    else if List.member charset [ "", "utf-8", "utf8" ] then
        after 0 Bytes.Decode.string

    else if isLatin1 charset || List.member charset [ "windows-1252", "cp1252", "us-ascii" ] then
        asWestern ()

    else
        asWestern () |> toList |> List.filter (String.all (\char -> Char.toCode char < 128)) |> List.head


{-| Text in the charset that its media type names. What is not Latin-1 is sent as UTF-8, and says so.
-}
encodeText : String -> String -> Body
encodeText mediaType value =
    let
        charset =
            charsetOf mediaType

        isOther piece =
            not (String.startsWith "charset=" (String.toLower (String.trim piece)))
    in
    if charset == "" || charset == "utf-8" then
        TextBody mediaType value

    else if isLatin1 charset && String.all (\char -> Char.toCode char < 256) value then
        BytesBody mediaType (Bytes.Encode.encode (Bytes.Encode.sequence (List.map (Char.toCode >> Bytes.Encode.unsignedInt8) (String.toList value))))

    else
        TextBody (String.join ";" (List.filter isOther (String.split ";" mediaType)) ++ "; charset=utf-8") value


isLatin1 : String -> Bool
isLatin1 charset =
    List.member charset [ "iso-8859-1", "iso8859-1", "iso_8859-1", "latin1" ]
