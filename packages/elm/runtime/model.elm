-- The types that a caller meets.


{-| A call that has not been made yet. Its `path` and the pairs of its `query` are escaped.
-}
type alias Request failure success =
    { method : String
    , server : Maybe String
-- #if serverPaths
    , serverPaths : List ( String, String )
-- #end
    , path : String
    , query : List String
    , headers : List ( String, String )
    , body : Body
    , security : List (List String)
    , timeout : Maybe Float
    , tracker : Maybe String
    , answers : List (Answer failure success)
    }


{-| The first `String` is a media type.
-}
type Body
    = NoBody
    | TextBody String String
    | BytesBody String Bytes
    | MultipartBody (List Part)


-- #if typedParts
{-| A field of a multipart body, by name. `TypedPart` gives one a media type.
-- #else
{-| A field of a multipart body, by name.
-- #end
-}
type Part
    = ValuePart String Value
    | FilePart String File
-- #if typedParts
    | TypedPart String Part
-- #end


{-| What holds for every call. `withCredentials` sends cookies to another origin too.
-}
type alias Config =
    { baseUrl : Maybe String
    , defaultUrl : String
    , credentials : Dict String Credential
    , headers : List ( String, String )
    , timeout : Maybe Float
    , withCredentials : Bool
    }


{-| A name and a value.
-}
type Credential
    = InHeader String String
    | InQuery String String


{-| `Failed` is a failure that the description declares, with its decoded body.
-}
type Error failure
    = Failed failure
    | UndeclaredStatus Response
    | BadBody String Response
    | Timeout
    | NetworkError
    | BadRequest String


{-| The names of its headers are in lower case.
-}
type alias Response =
    { status : Int
    , headers : Dict String String
    , body : String
    }


{-| The heart of an RFC 9457 problem.
-}
type alias Problem =
    { title : Maybe String
    , detail : Maybe String
    }


{-| A field that may be left out and may be null, which a PATCH tells apart.
-}
type Field a
    = Absent
    | Null
    | Present a
