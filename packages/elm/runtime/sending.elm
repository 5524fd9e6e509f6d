-- Sends a request.


{-| Sends a request.
-}
send : Config -> (Result (Error failure) success -> msg) -> Request failure success -> Cmd msg
send config toMsg call =
-- #if typedParts
    case ( fault config call, writeParts call.body, call.tracker ) of
        ( Just reason, _, _ ) ->
            Task.attempt toMsg (Task.fail (BadRequest reason))

        -- Files are read by a task, which can't be tracked.
        ( Nothing, Just _, Nothing ) ->
            Task.attempt toMsg (task config call)

        _ ->
-- #else
    case fault config call of
        Just reason ->
            Task.attempt toMsg (Task.fail (BadRequest reason))

        Nothing ->
-- #end
            (if config.withCredentials then
                Http.riskyRequest

             else
                Http.request
            )
                { method = call.method
                , url = url config call
                , headers = httpHeaders config call
                , body = httpBody call.body
                , timeout = first [ call.timeout, config.timeout ]
                , tracker = call.tracker
                , expect =
                    if isBinary call then
                        Http.expectBytesResponse toMsg (resolve fromBytes call)

                    else
                        Http.expectStringResponse toMsg (resolve fromText call)
                }


{-| Like `send`, but a task has no tracker.
-}
task : Config -> Request failure success -> Task (Error failure) success
task config call =
    case fault config call of
        Just reason ->
            Task.fail (BadRequest reason)

        Nothing ->
-- #if typedParts
            Maybe.withDefault (Task.succeed call.body) (writeParts call.body)
                |> Task.andThen (\content -> httpTask config { call | body = content })
-- #else
            httpTask config call
-- #end


httpTask : Config -> Request failure success -> Task (Error failure) success
httpTask config call =
    (if config.withCredentials then
        Http.riskyTask

     else
        Http.task
    )
        { method = call.method
        , url = url config call
        , headers = httpHeaders config call
        , body = httpBody call.body
        , timeout = first [ call.timeout, config.timeout ]
        , resolver =
            if isBinary call then
                Http.bytesResolver (resolve fromBytes call)

            else
                Http.stringResolver (resolve fromText call)
        }


{-| The problem that a response holds, if it is one.
-}
problem : Response -> Maybe Problem
problem response =
    if mediaTypeOf response == problemType then
        Decode.decodeString (object Problem |> optional "title" Decode.string |> optional "detail" Decode.string) response.body
            |> Result.toMaybe

    else
        Nothing


{-| It replaces a header of the same name.
-}
withHeader : String -> String -> Request failure success -> Request failure success
withHeader name value call =
    { call | headers = call.headers ++ [ ( name, value ) ] }


{-| In milliseconds.
-}
withTimeout : Float -> Request failure success -> Request failure success
withTimeout milliseconds call =
    { call | timeout = Just milliseconds }


{-| For `Http.track` and `Http.cancel`.
-}
withTracker : String -> Request failure success -> Request failure success
withTracker name call =
    { call | tracker = Just name }


{-| Gives the status and the headers along with the success.
-}
withResponse : Request failure success -> Request failure ( success, Response )
withResponse call =
    let
        paired answer =
            { status = answer.status
            , reader = mapReader (\response -> Result.map (\value -> ( value, response ))) answer.reader
            }
    in
    { method = call.method
    , server = call.server
-- #if serverPaths
    , serverPaths = call.serverPaths
-- #end
    , path = call.path
    , query = call.query
    , headers = call.headers
    , body = call.body
    , security = call.security
    , timeout = call.timeout
    , tracker = call.tracker
    , answers = List.map paired call.answers
    }


{-| Where a request goes.
-}
url : Config -> Request failure success -> String
url config call =
    let
        base =
-- #if serverPaths
            Maybe.withDefault config.defaultUrl (first [ Maybe.map (rebase call.serverPaths) config.baseUrl, call.server ])
-- #else
            Maybe.withDefault config.defaultUrl (first [ config.baseUrl, call.server ])
-- #end

        pairOf credential =
            case credential of
                InQuery name value ->
                    Just (escape name ++ "=" ++ escape value)

                InHeader _ _ ->
                    Nothing

        search =
            String.join "&" (call.query ++ List.filterMap pairOf (credentials config call))
    in
    (if String.endsWith "/" base then
        String.dropRight 1 base

     else
        base
    )
        ++ call.path
        ++ (if search == "" then
                ""

            else
                "?" ++ search
           )


{-| A base URL stands for the first server. Where it ends in that server's path, the operation's own replaces it.
-}
rebase : List ( String, String ) -> String -> String
rebase paths base =
    case paths of
        [] ->
            base

        ( usual, own ) :: others ->
            if String.endsWith (usual ++ "/") base then
                String.dropRight (String.length usual + 1) base ++ own

            else if String.endsWith usual base then
                String.dropRight (String.length usual) base ++ own

            else
                rebase others base


{-| The headers that a request is sent with, by their names in lower case.
-}
headers : Config -> Request failure success -> Dict String String
headers config call =
    let
        accepted =
            List.map (\answer -> ( answer.reader.mediaType, () )) call.answers |> Dict.fromList |> Dict.remove "" |> Dict.keys

        headerOf credential =
            case credential of
                InHeader name value ->
                    Just ( name, value )

                InQuery _ _ ->
                    Nothing
    in
    [ [ ( "accept"
        , if List.isEmpty accepted then
            "*/*"

          else
            String.join ", " accepted
        )
      ]
    , config.headers
    , List.filterMap headerOf (credentials config call)
    , call.headers
    ]
        |> List.concat
        |> List.map (Tuple.mapFirst String.toLower)
        |> Dict.fromList


{-| What a request makes of a response.
-}
interpret : Request failure success -> Response -> Result (Error failure) success
interpret call response =
    read call response (Bytes.Encode.encode (Bytes.Encode.string response.body))


{-| Those of the first alternative for which the configuration has them all.
-}
credentials : Config -> Request failure success -> List Credential
credentials config call =
    call.security
        |> List.filter (\schemes -> not (List.isEmpty schemes) && List.all (\scheme -> Dict.member scheme config.credentials) schemes)
        |> List.head
        |> Maybe.withDefault []
        |> List.filterMap (\scheme -> Dict.get scheme config.credentials)


{-| A browser would resolve dots in the path, and throw on a header that it can't send.
-}
fault : Config -> Request failure success -> Maybe String
fault config call =
    let
        isSendable char =
            char == '\t' || (Char.toCode char >= 32 && Char.toCode char <= 255 && Char.toCode char /= 127)

        isToken char =
            Char.isAlphaNum char || String.any ((==) char) "!#$%&'*+-.^_`|~"

        isFaulty ( name, value ) =
            name == "" || not (String.all isToken name && String.all isSendable value)
    in
    if List.any (\segment -> segment == "." || segment == "..") (String.split "/" (String.replace "%2e" "." (String.toLower call.path))) || String.contains "{" call.path then
        Just "A path value can't be empty, \".\" or \"..\"."

    else
        List.filter isFaulty (( "content-type", contentType call.body ) :: Dict.toList (headers config call))
            |> List.head
            |> Maybe.map (\( name, _ ) -> "The header " ++ name ++ " holds a character that no header can have.")


httpHeaders : Config -> Request failure success -> List Http.Header
httpHeaders config call =
    List.map (\( name, value ) -> Http.header name value) (Dict.toList (headers config call))


contentType : Body -> String
contentType content =
    case content of
        BytesBody mediaType _ ->
            mediaType

        TextBody mediaType _ ->
            mediaType

        _ ->
            ""


httpBody : Body -> Http.Body
httpBody content =
    let
        toPart part =
            case part of
                ValuePart name value ->
                    Http.stringPart name (toText value)

                FilePart name file ->
                    Http.filePart name file
-- #if typedParts

                TypedPart _ inner ->
                    toPart inner
-- #end
    in
    case content of
        NoBody ->
            Http.emptyBody

        TextBody mediaType value ->
            Http.stringBody mediaType value

        BytesBody mediaType value ->
            Http.bytesBody mediaType value

        MultipartBody parts ->
            Http.multipartBody (List.map toPart parts)


first : List (Maybe a) -> Maybe a
first =
    List.filterMap identity >> List.head
